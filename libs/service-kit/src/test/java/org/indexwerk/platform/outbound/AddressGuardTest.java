package org.indexwerk.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only the check is tested, on address literals: nothing is looked up and no connection is made. */
class AddressGuardTest {
    private final AddressGuard production = new AddressGuard(List.of());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "10.1.2.3",
                "100.64.0.1",
                "100.127.255.255",
                "127.0.0.1",
                "127.9.9.9",
                "169.254.0.1",
                "172.16.0.1",
                "172.31.255.255",
                "192.168.1.1",
                "198.19.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "fe80::1",
                "fc00::1",
                "fd12::1",
                "fec0::1",
                "ff02::1",
                "::10.0.0.1",
                "::ffff:10.0.0.1",
                "64:ff9b::10.0.0.1",
                "2002:a00:1::1",
                "2001::1"
            })
    void anAddressThatIsNotPublicIsRefused(String literal) {
        assertThatThrownBy(() -> production.check("vendor", addresses(literal)))
                .isInstanceOf(AddressGuard.Refused.class)
                .hasMessageContaining("indexwerk.vendors.allowed-networks");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.255.255.255",
                "11.0.0.0",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "2a00::1",
                "64:ff9b::11.0.0.1"
            })
    void theAddressesJustOutsideArePublic(String literal) throws IOException {
        assertThat(production.check("vendor", addresses(literal))).hasSize(1);
    }

    @Test
    void aMappedAddressIsJudgedAsIpv4EvenWhereTheRuntimeLeavesItWrapped() throws IOException {
        byte[] mapped = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, 10, 0, 0, 1};
        List<InetAddress> wrapped = List.of(Inet6Address.getByAddress("vendor", mapped, 0));
        assertThatThrownBy(() -> production.check("vendor", wrapped)).isInstanceOf(AddressGuard.Refused.class);
        assertThat(new AddressGuard(List.of("10.0.0.0/8")).check("vendor", wrapped))
                .isEqualTo(wrapped);
    }

    @Test
    void onePrivateAddressAmongPublicOnesRefusesTheHost() {
        assertThatThrownBy(() -> production.check("vendor", addresses("11.0.0.1", "10.0.0.1")))
                .hasMessageContaining("10.0.0.1");
    }

    @Test
    void allowingLoopbackAllowsNothingElse() throws IOException {
        AddressGuard local = new AddressGuard(List.of("127.0.0.0/8", "::1/128"));
        assertThat(local.check("vendor", addresses("127.0.0.1", "::1"))).hasSize(2);
        for (String other : List.of("10.0.0.1", "169.254.0.1", "0.0.0.0", "::2")) {
            assertThatThrownBy(() -> local.check("vendor", addresses(other))).isInstanceOf(AddressGuard.Refused.class);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.0", "10.0.0.0/33", "300.0.0.0/8", "vendor.example/8", "::1/129"})
    void aWrongNetworkInTheSettingsIsNamed(String network) {
        assertThatThrownBy(() -> new AddressGuard(List.of(network)))
                .hasMessageContaining("'" + network + "' is no network");
    }

    private static List<InetAddress> addresses(String... literals) throws UnknownHostException {
        List<InetAddress> addresses = new ArrayList<>();
        for (String literal : literals) {
            addresses.add(InetAddress.getByName(literal));
        }
        return addresses;
    }
}
