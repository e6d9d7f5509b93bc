package org.indexwerk.platform.records;

import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.contracts.records.Verification;
import org.indexwerk.platform.db.Sql;

/** The chain of links. It is checked here and not by the database's functions, which a forger could replace. */
@ApplicationScoped
public class Chain {
    private static final int PAGE = 10_000;
    private static final String LINKS = """
            SELECT number, encode(hash, 'hex'), digest, concat_ws(' ', number, table_name, written_in, width, row_count,
                (extract(epoch FROM sealed_at) * 1000000)::bigint)
            FROM record_link WHERE number > ? AND number <= ? ORDER BY number LIMIT ?""";
    private static final String BEYOND_HEAD = """
            SELECT count(*) FROM record_link
            WHERE number IS NULL OR number < 1 OR number > (SELECT coalesce(min(number), 0) FROM record_head)""";

    private final Sql sql;

    Chain(Sql sql) {
        this.sql = sql;
    }

    public Head head() {
        return sql.first("SELECT number, encode(hash, 'hex') FROM record_head", Chain::headOf)
                .orElse(new Head(0, ""));
    }

    /** What is wrong with the links up to {@code head}. A break is named once, and the check goes on behind it. */
    List<String> problems(Head head) {
        List<String> problems = new ArrayList<>();
        Head last = new Head(0, "");
        List<Link> page;
        do {
            page = sql.list(LINKS, Link::read, last.number(), head.number(), PAGE);
            for (Link link : page) {
                if (link.head().number() != last.number() + 1) {
                    problems.add(missing(last.number() + 1, link.head().number() - 1));
                } else if (!link.follows(last)) {
                    problems.add("Link " + link.head().number() + " of the chain was changed.");
                }
                last = link.head();
            }
        } while (page.size() == PAGE && problems.size() < Verification.MAX_PROBLEMS);
        if (page.size() < PAGE && !last.equals(head)) {
            problems.add(
                    last.number() < head.number()
                            ? missing(last.number() + 1, head.number())
                            : "The chain's newest link does not match its head.");
        }
        long strays = sql.number(BEYOND_HEAD);
        if (strays > 0) {
            problems.add("Links that lie outside the chain: " + strays + ".");
        }
        return problems;
    }

    /** Says so if the chain no longer has a link that it once had. */
    Optional<String> departureFrom(Head anchor) {
        Optional<Head> link = sql.first(
                "SELECT number, encode(hash, 'hex') FROM record_link WHERE number = ?", Chain::headOf, anchor.number());
        if (link.isEmpty()) {
            return Optional.of("The chain once had link " + anchor.number()
                    + ", and has it no more. Records were removed, or the database was restored from an older backup.");
        }
        return link.get().equals(anchor)
                ? Optional.empty()
                : Optional.of("Link " + anchor.number()
                        + " once had another hash. The chain was rewritten, or this is another database.");
    }

    private static String missing(long first, long last) {
        return first == last
                ? "Link " + first + " of the chain was removed."
                : "Links " + first + " to " + last + " of the chain were removed.";
    }

    private static Head headOf(ResultSet row) throws SQLException {
        return new Head(row.getLong(1), String.valueOf(row.getString(2)));
    }

    @SuppressWarnings("ArrayRecordComponent") // Links are never compared.
    private record Link(Head head, byte[] digest, String heading) {
        static Link read(ResultSet row) throws SQLException {
            return new Link(headOf(row), row.getBytes(3), row.getString(4));
        }

        boolean follows(Head before) {
            try {
                MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
                sha256.update(HexFormat.of().parseHex(before.hash()));
                sha256.update(digest);
                sha256.update(heading.getBytes(StandardCharsets.UTF_8));
                return HexFormat.of().formatHex(sha256.digest()).equals(head.hash());
            } catch (IllegalArgumentException e) {
                return false;
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
