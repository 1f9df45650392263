package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.cli.internal.Durations;
import dev.harrier.cli.internal.Parse;
import dev.harrier.cli.internal.SettingSources;
import dev.harrier.cli.internal.SettingSources.Value;
import dev.harrier.cli.internal.TextFiles;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.sniper.FeedMode;
import dev.harrier.sniper.Filter;
import dev.harrier.sniper.MarketCapBasis;
import dev.harrier.sniper.SniperBuilder;
import dev.harrier.sniper.execution.internal.BuySettings;
import dev.harrier.sniper.strategy.internal.EntryRules;
import dev.harrier.transport.internal.Redactor;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import org.jspecify.annotations.Nullable;

/** The settings that decisions depend on. They go into a builder, which checks them, and are kept for a replay. */
public final class StrategySettings {
    private static final long AUTO = -1;

    private final Console console;
    private final SettingReader reader;
    private final SniperBuilder builder;
    private final EntryRules rules;
    private final BuySettings order;
    private final PaperSettings paper;

    /** @param signing whether {@code BUYER_KEYPAIR} is read */
    public StrategySettings(
            Console console, SettingReader reader, SniperBuilder builder, CreatorFilters creators, boolean signing) {
        this.console = console;
        this.reader = reader;
        this.builder = builder;
        EntryRules unfiltered = readRules();
        rules = unfiltered.withFilters(FilterSettings.read(creators, reader, unfiltered));
        rules.filters().forEach(builder::filter);
        order = readOrder(readBuyer(signing ? readKeypair() : null));
        paper = new PaperSettings(reader);
        if (paper.enabled()) {
            builder.paper(paper.paper());
        }
    }

    /** Where a setting is at fault, its default stands in. */
    public EntryRules rules() {
        return rules;
    }

    /** Without the key. */
    public BuySettings order() {
        return order;
    }

    public PaperSettings paper() {
        return paper;
    }

    void checkFits(@Nullable FeedMode mode) {
        if (mode == FeedMode.LEAN && paper.enabled() && paper.paper().sellOnCreatorSell()) {
            reader.fault("SELL_ON_CREATOR_SELL needs every trade, and FEED_MODE=lean streams none. Unset one of them");
        }
        for (Filter filter : rules.filters()) {
            if (mode == FeedMode.LEAN && filter.needsTrades()) {
                reader.fault(filter.name() + " needs every trade, and FEED_MODE=lean streams none. Unset one of them");
            }
        }
    }

    private EntryRules readRules() {
        EntryRules usual = EntryRules.DEFAULT;
        return new EntryRules(
                or(
                        usual.minMarketCapUsd(),
                        reader.read(Setting.MIN_MARKET_CAP_USD, Parse::dollars, builder::minMarketCapUsd)),
                or(
                        usual.basis(),
                        reader.read(
                                Setting.MARKET_CAP_BASIS,
                                text -> Parse.choice(text, MarketCapBasis.class),
                                builder::marketCapBasis)),
                or(
                        usual.collectionWindow(),
                        reader.read(Setting.COLLECTION_WINDOW_SECS, Durations::parse, builder::collectionWindow)),
                or(
                        usual.monitoringWindow(),
                        reader.read(Setting.MONITORING_WINDOW_SECS, Durations::parse, builder::monitoringWindow)));
    }

    private @Nullable Keypair readKeypair() {
        Keypair keypair = reader.read(Setting.BUYER_KEYPAIR, this::keypair, builder::buyer);
        if (keypair != null) {
            reader.showAs(Setting.BUYER_KEYPAIR, Redactor.MASK + " (wallet " + keypair.address() + ")");
        }
        return keypair;
    }

    private @Nullable Address readBuyer(@Nullable Keypair keypair) {
        Address given = reader.read(Setting.BUYER_ADDRESS, Parse::address, address -> {
            if (keypair == null) {
                builder.buyer(address);
            } else if (!keypair.address().equals(address)) {
                throw new IllegalArgumentException("expected the wallet of BUYER_KEYPAIR, or nothing");
            }
        });
        return keypair == null ? given : keypair.address();
    }

    private BuySettings readOrder(@Nullable Address buyer) {
        BuySettings usual = BuySettings.DEFAULT;
        long budget = or(usual.budget(), readBudget());
        int slippage = or(
                usual.slippageBps(),
                reader.read(Setting.SLIPPAGE_BPS, StrategySettings::basisPoints, builder::slippageBps));
        long fee = or(
                usual.priorityFee(),
                reader.read(
                        Setting.PRIORITY_FEE_MICROLAMPORTS,
                        text -> text.equalsIgnoreCase("auto")
                                ? AUTO
                                : Parse.whole(text, "whole micro-lamports, or auto")));
        long cap = or(
                0L,
                reader.read(Setting.MAX_PRIORITY_FEE_MICROLAMPORTS, text -> Parse.whole(text, "whole micro-lamports")));
        if (fee == AUTO) {
            builder.autoPriorityFee(cap);
        } else {
            builder.priorityFeeMicroLamports(fee);
        }
        TipSettings tip = TipSettings.read(reader);
        builder.tip(tip.lamports(), tip.recipients());
        return new BuySettings(
                buyer, null, budget, slippage, fee == AUTO ? cap : fee, fee == AUTO, tip.lamports(), tip.recipients());
    }

    /** One amount under two names. The stronger source counts; within one source, SOL does. */
    private @Nullable Long readBudget() {
        SettingSources sources = reader.sources();
        Value sol = sources.find(Setting.BUY_AMOUNT_SOL.names());
        Value lamports = sources.find(Setting.BUY_AMOUNT_LAMPORTS.names());
        Long inSol = reader.read(Setting.BUY_AMOUNT_SOL, Parse::sol, builder::buyAmountLamports);
        Long inLamports = reader.read(Setting.BUY_AMOUNT_LAMPORTS, Parse::lamports, builder::buyAmountLamports);
        if (sol == null || inSol == null || inLamports == null) {
            return inLamports;
        }
        if (lamports != null && sources.outranks(lamports, sol)) {
            reader.show(
                    Setting.BUY_AMOUNT_SOL.name(),
                    BigDecimal.valueOf(inLamports, 9).stripTrailingZeros().toPlainString(),
                    "from " + lamports.name());
            return inLamports;
        }
        if (lamports != null && !sources.outranks(sol, lamports) && !inSol.equals(inLamports)) {
            sources.notice(sol + " and " + lamports.name() + " are one setting, and differ; the first counts");
        }
        reader.show(Setting.BUY_AMOUNT_LAMPORTS.name(), inSol.toString(), "from " + sol.name());
        builder.buyAmountLamports(inSol);
        return inSol;
    }

    private static int basisPoints(String text) {
        long points = Parse.whole(text.replaceFirst(" ?%$", "e2"), "basis points from 0 to 10000 (500 is 5%)");
        return (int) Math.min(Integer.MAX_VALUE, points);
    }

    private Keypair keypair(String text) {
        String expected = "expected a key in base58, a JSON byte array, or the path of a solana-keygen file: ";
        try {
            boolean inline = text.startsWith("[") || (text.matches("\\w{32,}") && !Files.exists(console.path(text)));
            return Keypair.parse(
                    bareKey(inline ? text : TextFiles.text(TextFiles.bytes(console.path(text), 64 << 10))));
        } catch (IOException | InvalidPathException e) {
            throw new IllegalArgumentException(
                    expected + (e instanceof IOException ? e.getMessage() : "it is none of those"));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(expected + e.getMessage());
        }
    }

    /** Without what a pasted key comes with: a Markdown fence, comments, quotes, a trailing comma or semicolon. */
    private static String bareKey(String pasted) {
        String unfenced = pasted.replaceAll("(?m)(```|~~~)(\\w{1,12}(?!\\w))?|(#|//).*|/\\*.*?\\*/", "");
        return TextFiles.strip(unfenced)
                .replaceFirst("[,;]$", "")
                .replaceFirst("(?s)^([\"'`])(.*)\\1$", "$2")
                .replaceFirst(",\\s*+]$", "]");
    }

    private static <T> T or(T usual, @Nullable T read) {
        return read == null ? usual : read;
    }
}
