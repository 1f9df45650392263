package dev.harrier.simulator.internal.network;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import org.junit.jupiter.api.Test;

class NetworkFaultsTest {
    @Test
    void aFaultPassesOverAConnectionThatIsStillBeingAcceptedAndReachesItAfterwards() throws Exception {
        EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
        NetworkFaults network = new NetworkFaults(0, 0);
        try {
            Channel accepted = new NioSocketChannel();
            network.hooks().addFaultHandler(accepted);

            network.reset();
            loop.register(accepted).sync();
            assertThat(accepted.isOpen()).isTrue();

            network.reset();
            assertThat(accepted.closeFuture().await(60, SECONDS)).isTrue();
        } finally {
            network.stopDelaying();
            loop.shutdownGracefully(0, 1, SECONDS);
        }
    }
}
