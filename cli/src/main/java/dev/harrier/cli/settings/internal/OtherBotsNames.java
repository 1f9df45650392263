package dev.harrier.cli.settings.internal;

import java.util.HashMap;
import java.util.Map;

/** What other trading bots call our settings. They are not read, since their units and meanings differ from bot to bot. */
final class OtherBotsNames {
    /** Ours, by theirs. */
    static final Map<String, String> OURS = byTheirs(
            "BUY_AMOUNT_SOL: BUY_AMOUNT BUY_SOL BUY_SOL_AMOUNT SOL_AMOUNT AMOUNT_SOL QUOTE_AMOUNT TRADE_AMOUNT SNIPE_AMOUNT",
            "BUYER_KEYPAIR: PRIVATE_KEY SOLANA_PRIVATE_KEY WALLET_PRIVATE_KEY PRIV_KEY_WALLET WALLET_SECRET_KEY KEYPAIR KEYPAIR_PATH",
            "BUYER_ADDRESS: WALLET_ADDRESS WALLET_PUBLIC_KEY",
            "SLIPPAGE_BPS (500 is 5%): SLIPPAGE BUY_SLIPPAGE SELL_SLIPPAGE MAX_SLIPPAGE SLIPPAGE_PERCENT SLIPPAGE_BASIS_POINTS",
            "PRIORITY_FEE_MICROLAMPORTS: PRIORITY_FEE PRIORITY_FEE_SOL PRIORITY_FEE_LAMPORTS COMPUTE_UNIT_PRICE UNIT_PRICE",
            "TIP_LAMPORTS: JITO_TIP JITO_TIP_AMOUNT JITO_TIP_LAMPORTS JITO_FEE TIP_AMOUNT TIP_SOL",
            "TAKE_PROFIT: TAKE_PROFIT_PERCENT TAKE_PROFIT_PERCENTAGE TAKE_PROFIT_PCT PROFIT_TARGET",
            "STOP_LOSS: STOP_LOSS_PERCENT STOP_LOSS_PERCENTAGE STOP_LOSS_PCT",
            "TRAILING_STOP: TRAILING_STOP_LOSS TRAILING_STOP_PERCENT",
            "MAX_HOLD: MAX_HOLD_TIME MAX_HOLD_SECONDS HOLD_TIME AUTO_SELL_DELAY",
            "PAPER: PAPER_TRADING PAPER_MODE",
            "RPC_URL: RPC_ENDPOINT RPC_HTTP SOLANA_RPC SOLANA_RPC_URL SOLANA_NODE_RPC_ENDPOINT",
            "FEED_<NAME>_URL: RPC_WEBSOCKET_ENDPOINT RPC_WSS WS_URL WSS_URL WS_ENDPOINT WSS_ENDPOINT SOLANA_NODE_WSS_ENDPOINT",
            "FEED_<NAME>_URL: GRPC_URL GRPC_ENDPOINT GEYSER_ENDPOINT",
            "FEED_<NAME>_TOKEN: X_TOKEN GRPC_TOKEN GEYSER_API_TOKEN",
            "TELEGRAM_BOT_TOKEN: TELEGRAM_TOKEN TG_BOT_TOKEN TG_TOKEN",
            "MIN_MARKET_CAP_USD: MARKET_CAP MARKET_CAP_THRESHOLD MIN_MCAP MIN_MC",
            "MAX_MARKET_CAP_USD: MAX_MCAP MAX_MC");

    private OtherBotsNames() {}

    /** Each row is our name, a colon, and theirs. */
    private static Map<String, String> byTheirs(String... rows) {
        Map<String, String> ours = new HashMap<>();
        for (String row : rows) {
            String[] sides = row.split(": ", 2);
            for (String name : sides[1].split(" ", -1)) {
                ours.put(name, sides[0]);
            }
        }
        return Map.copyOf(ours);
    }
}
