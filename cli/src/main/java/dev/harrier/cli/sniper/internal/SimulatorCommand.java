package dev.harrier.cli.sniper.internal;

import dev.harrier.cli.internal.Console;
import dev.harrier.core.solana.Keypair;
import dev.harrier.simulator.internal.Simulator;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulator",
        description = "Run the simulated market alone, on loopback, and print the settings that point at it.",
        footer =
                "%nExample, in two terminals:%n  harrier simulator > simulator.env%n  harrier snipe --env-file simulator.env")
public final class SimulatorCommand implements Callable<Integer> {
    private final Console console;

    @Option(names = "--seed", paramLabel = "N", description = "Which market to play (1).")
    long seed = 1;

    @Option(names = "--duration", paramLabel = "D", description = "Stop after this long: 90s, 5m, 1h.")
    @Nullable
    Duration duration;

    public SimulatorCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        CompletableFuture<?> stop = console.stopRequest(duration);
        try (Simulator simulator = Simulator.start(new Simulator.Options().seed(seed))) {
            simulator.play();
            console.out().print("""
                    LASERSTREAM_ENDPOINT=%s
                    HELIUS_RPC_URL=%s
                    COINGECKO_URL="%s"
                    BUYER_ADDRESS=%s
                    """.formatted(
                            simulator.geyserUrl(),
                            simulator.rpcUrl(),
                            simulator.priceUrl(),
                            Keypair.generate().address()));
            console.out().line("# To race its WebSocket too:\n# FEED_SOCKET_URL=" + simulator.webSocketUrl());
            console.err().line("A simulated market is running. Every wallet in it has 100 SOL. Ctrl-C stops it.");
            stop.join();
        }
        return 0;
    }
}
