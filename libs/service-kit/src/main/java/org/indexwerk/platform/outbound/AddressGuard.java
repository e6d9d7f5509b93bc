package org.indexwerk.platform.outbound;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import org.indexwerk.engine.InvalidValueException;
import org.jboss.logging.Logger;

/**
 * Decides where deliveries and collectors may go: to public addresses, and to the networks that the operator allows. It opens no
 * connection. A caller connects to the very addresses that it returns, so a name cannot change in between.
 */
public final class AddressGuard {
    /** IANA's special-purpose blocks that are not globally reachable, multicast, and the tunnels that hide an IPv4 address. */
    private static final List<Network> NOT_PUBLIC = networks(List.of(
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.0.2.0/24",
            "192.88.99.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "198.51.100.0/24",
            "203.0.113.0/24",
            "224.0.0.0/3",
            "2001::/23",
            "2001:db8::/32",
            "2002::/16",
            "3fff::/20"));

    private static final Logger LOG = Logger.getLogger(AddressGuard.class);
    private static final Network GLOBAL_IPV6 = Network.parse("2000::/3");
    private static final Network NAT64 = Network.parse("64:ff9b::/96");
    private static final int IPV4_BYTES = 4;
    private static final byte[] IPV4_MAPPED = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1};

    private final List<Network> allowed;

    /** An address that is not permitted. */
    public static final class Refused extends IOException {
        Refused(String message) {
            super(message);
        }
    }

    public AddressGuard(List<String> allowedNetworks) {
        allowed = networks(allowedNetworks);
    }

    /** The host's addresses, if every one of them is permitted. */
    public List<InetAddress> resolve(String host) throws UnknownHostException, Refused {
        return check(host, List.of(InetAddress.getAllByName(host)));
    }

    /** Tells an operator at once of a host that is not permitted. One that has no address yet may get one later. */
    public void checkSetting(String host) {
        try {
            resolve(host);
        } catch (UnknownHostException e) {
            LOG.warnf("%s has no address now. It is tried again until it has.", host);
        } catch (Refused e) {
            throw new InvalidValueException("url", String.valueOf(e.getMessage()));
        }
    }

    List<InetAddress> check(String host, List<InetAddress> addresses) throws Refused {
        for (InetAddress address : addresses) {
            byte[] bytes = unwrapped(address.getAddress());
            if (!isPublic(bytes) && allowed.stream().noneMatch(network -> network.contains(bytes))) {
                throw new Refused(
                        host + " is at " + address.getHostAddress() + ", which is not a public address. Use a public"
                                + " one, or add its network to indexwerk.vendors.allowed-networks.");
            }
        }
        return addresses;
    }

    /** An IPv6 address that stands for an IPv4 one is judged as that. */
    private static byte[] unwrapped(byte[] address) {
        int prefix = IPV4_MAPPED.length;
        boolean wraps = address.length > IPV4_BYTES
                && (NAT64.contains(address) || Arrays.equals(address, 0, prefix, IPV4_MAPPED, 0, prefix));
        return wraps ? Arrays.copyOfRange(address, prefix, address.length) : address;
    }

    private static boolean isPublic(byte[] address) {
        return (address.length == IPV4_BYTES || GLOBAL_IPV6.contains(address))
                && NOT_PUBLIC.stream().noneMatch(network -> network.contains(address));
    }

    private static List<Network> networks(List<String> texts) {
        return texts.stream().map(Network::parse).toList();
    }
}
