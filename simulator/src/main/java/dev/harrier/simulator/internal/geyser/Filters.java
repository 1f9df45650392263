package dev.harrier.simulator.internal.geyser;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.simulator.internal.chain.AccountFilter;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.TransactionFilter;
import dev.harrier.streams.geyser.proto.CommitmentLevel;
import dev.harrier.streams.geyser.proto.SlotStatus;
import dev.harrier.streams.geyser.proto.SubscribeRequest;
import dev.harrier.streams.geyser.proto.SubscribeRequestAccountsDataSlice;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccounts;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccountsFilter;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccountsFilterLamports;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterAccountsFilterMemcmp;
import dev.harrier.streams.geyser.proto.SubscribeRequestFilterTransactions;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** One stream's subscription: which of its named filters an update matches. Immutable. */
final class Filters {
    static final Filters NONE = new Filters(SubscribeRequest.getDefaultInstance());

    private static final int MAX_NAME_BYTES = 128;
    private static final int TOKEN_ACCOUNT_LENGTH = 165;
    private static final int TOKEN_STATE_AT = 108;

    final SubscribeRequest request;
    final Map<String, TransactionFilter> transactions;
    final Map<String, TransactionFilter> statuses;
    final Map<String, AccountFilter> accounts;
    final Map<String, Set<ByteString>> blocks;

    /** @throws IllegalArgumentException if a server would refuse the request */
    Filters(SubscribeRequest request) {
        this.request = request;
        transactions = compile(request.getTransactionsMap(), Filters::transactions);
        statuses = compile(request.getTransactionsStatusMap(), Filters::transactions);
        accounts = compile(request.getAccountsMap(), Filters::accounts);
        blocks = compile(request.getBlocksMap(), filter -> TransactionFilter.keys(filter.getAccountIncludeList()));
        if (request.getCommitment() == CommitmentLevel.UNRECOGNIZED) {
            throw new IllegalArgumentException("unknown commitment level");
        }
        long end = 0;
        for (SubscribeRequestAccountsDataSlice slice : request.getAccountsDataSliceList()) {
            if (slice.getOffset() < end || slice.getLength() < 0 || slice.getOffset() + slice.getLength() < 0) {
                throw new IllegalArgumentException("data slices out of order or overlapped");
            }
            end = slice.getOffset() + slice.getLength();
        }
    }

    boolean processed() {
        return request.getCommitment() == CommitmentLevel.PROCESSED;
    }

    boolean wantsData() {
        return !transactions.isEmpty() || !statuses.isEmpty() || !accounts.isEmpty();
    }

    static <F> List<String> matching(Map<String, F> filters, Predicate<F> test) {
        List<String> names = new ArrayList<>(1);
        filters.forEach((name, filter) -> {
            if (test.test(filter)) {
                names.add(name);
            }
        });
        return names;
    }

    List<String> matching(SlotStatus status) {
        boolean interslot = status.getNumber() > SlotStatus.SLOT_FINALIZED_VALUE;
        return matching(
                request.getSlotsMap(),
                filter -> (!interslot || filter.getInterslotUpdates())
                        && (!filter.getFilterByCommitment() || status.getNumber() == request.getCommitmentValue()));
    }

    SubscribeUpdateAccountInfo sliced(SubscribeUpdateAccountInfo account) {
        if (request.getAccountsDataSliceCount() == 0) {
            return account;
        }
        ByteString data = ByteString.EMPTY;
        for (SubscribeRequestAccountsDataSlice slice : request.getAccountsDataSliceList()) {
            long end = slice.getOffset() + slice.getLength();
            if (end <= account.getData().size()) {
                data = data.concat(account.getData().substring((int) slice.getOffset(), (int) end));
            }
        }
        return account.toBuilder().setData(data).build();
    }

    private static <F, T> Map<String, T> compile(Map<String, F> filters, Function<F, T> compiler) {
        Map<String, T> compiled = new LinkedHashMap<>();
        filters.forEach((name, filter) -> {
            if (name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
                throw new IllegalArgumentException("oversized filter name");
            }
            compiled.put(name, compiler.apply(filter));
        });
        return compiled;
    }

    private static TransactionFilter transactions(SubscribeRequestFilterTransactions filter) {
        return new TransactionFilter(
                filter.hasVote() ? filter.getVote() : null,
                filter.hasFailed() ? filter.getFailed() : null,
                filter.hasSignature() ? Keys.signature(filter.getSignature()) : null,
                TransactionFilter.keys(filter.getAccountIncludeList()),
                TransactionFilter.keys(filter.getAccountExcludeList()),
                TransactionFilter.keys(filter.getAccountRequiredList()),
                filter.hasTokenAccounts());
    }

    private static AccountFilter accounts(SubscribeRequestFilterAccounts filter) {
        if (filter.getFiltersCount() > AccountFilter.MAX_CONDITIONS) {
            throw new IllegalArgumentException("too many filters provided; max 4");
        }
        if (filter.getFiltersList().stream()
                        .filter(SubscribeRequestFilterAccountsFilter::hasDatasize)
                        .count()
                > 1) {
            throw new IllegalArgumentException("datasize used more than once");
        }
        List<Predicate<SubscribeUpdateAccountInfo>> conditions = new ArrayList<>();
        filter.getFiltersList().forEach(condition -> conditions.add(condition(condition)));
        if (filter.hasNonemptyTxnSignature()) {
            conditions.add(account -> account.hasTxnSignature() == filter.getNonemptyTxnSignature());
        }
        return new AccountFilter(
                TransactionFilter.keys(filter.getAccountList()),
                TransactionFilter.keys(filter.getOwnerList()),
                conditions);
    }

    private static Predicate<SubscribeUpdateAccountInfo> condition(SubscribeRequestFilterAccountsFilter filter) {
        return switch (filter.getFilterCase()) {
            case MEMCMP -> AccountFilter.memcmp(filter.getMemcmp().getOffset(), bytes(filter.getMemcmp()));
            case DATASIZE -> AccountFilter.size(filter.getDatasize());
            case LAMPORTS -> lamports(filter.getLamports());
            case TOKEN_ACCOUNT_STATE -> {
                if (!filter.getTokenAccountState()) {
                    throw new IllegalArgumentException("token_account_state only allowed to be true");
                }
                yield account -> account.getData().size() >= TOKEN_ACCOUNT_LENGTH
                        && account.getData().byteAt(TOKEN_STATE_AT) != 0
                        && (account.getData().size() == TOKEN_ACCOUNT_LENGTH
                                || account.getData().byteAt(TOKEN_ACCOUNT_LENGTH) == 2);
            }
            case FILTER_NOT_SET -> throw new IllegalArgumentException("filter should be defined");
        };
    }

    private static byte[] bytes(SubscribeRequestFilterAccountsFilterMemcmp memcmp) {
        return switch (memcmp.getDataCase()) {
            case BYTES -> memcmp.getBytes().toByteArray();
            case BASE58 -> Base58.decode(memcmp.getBase58());
            case BASE64 -> Base64.getDecoder().decode(memcmp.getBase64());
            case DATA_NOT_SET -> throw new IllegalArgumentException("data for memcmp should be defined");
        };
    }

    private static Predicate<SubscribeUpdateAccountInfo> lamports(SubscribeRequestFilterAccountsFilterLamports filter) {
        return switch (filter.getCmpCase()) {
            case EQ -> account -> account.getLamports() == filter.getEq();
            case NE -> account -> account.getLamports() != filter.getNe();
            case LT -> account -> Long.compareUnsigned(account.getLamports(), filter.getLt()) < 0;
            case GT -> account -> Long.compareUnsigned(account.getLamports(), filter.getGt()) > 0;
            case CMP_NOT_SET -> throw new IllegalArgumentException("cmp for lamports should be defined");
        };
    }
}
