package dev.harrier.transport.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SelectStrategy;
import io.netty.channel.SelectStrategyFactory;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.URI;
import java.nio.channels.spi.SelectorProvider;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One thread that runs sockets, tasks and timers, on the native transport where there is one. State that belongs to a
 * loop needs no locks. Tests fake its clock with {@link #onClock}.
 */
public class Loop implements Executor, AutoCloseable {
    private final boolean epoll = Epoll.isAvailable();
    private final EventLoopGroup group;
    private final EventLoop thread;
    private volatile boolean polling;
    private final Random random = new Random();
    private volatile @Nullable Consumer<Throwable> failureHandler;

    public Loop(String name) {
        SelectStrategyFactory strategy =
                () -> (ready, hasTasks) -> hasTasks || polling ? ready.get() : SelectStrategy.SELECT;
        group = new MultiThreadIoEventLoopGroup(
                1,
                new DefaultThreadFactory(name, true),
                epoll
                        ? EpollIoHandler.newFactory(0, strategy)
                        : NioIoHandler.newFactory(SelectorProvider.provider(), strategy));
        thread = group.next();
    }

    /** A loop whose time is the caller's, who must run each task on the loop when it falls due. */
    public static Loop onClock(String name, LongSupplier clock, BiFunction<Duration, Runnable, Future<?>> timers) {
        return new Loop(name) {
            @Override
            public long nanoTime() {
                return clock.getAsLong();
            }

            @Override
            public Future<?> schedule(Duration delay, Runnable task) {
                return timers.apply(delay, task);
            }
        };
    }

    public final EventLoopGroup group() {
        return group;
    }

    public final Class<? extends SocketChannel> channelType() {
        return epoll ? EpollSocketChannel.class : NioSocketChannel.class;
    }

    /** From its next wake-up on, the thread never sleeps, and so takes a whole core. */
    public final void busyPoll() {
        polling = true;
    }

    public boolean isCurrent() {
        return thread.inEventLoop();
    }

    /** Queues a task. Once the loop has closed, tasks are dropped. */
    @Override
    public void execute(Runnable task) {
        try {
            thread.execute(guarded(task));
        } catch (RejectedExecutionException closed) {
            // Whatever the task was for has ended with the loop.
        }
    }

    /** Runs a task at once if this is the loop's thread, and otherwise queues it. */
    public final void run(Runnable task) {
        if (isCurrent()) {
            task.run();
        } else {
            execute(task);
        }
    }

    public long nanoTime() {
        return System.nanoTime();
    }

    /** For jitter. A loop on virtual time seeds it. */
    public RandomGenerator random() {
        return random;
    }

    /** Who is told, on the loop, of whatever a task or timer throws. Without one, a timer that throws just never recurs. */
    public final void onFailure(Consumer<Throwable> handler) {
        failureHandler = handler;
    }

    protected final Runnable guarded(Runnable task) {
        Consumer<Throwable> handler = failureHandler;
        return handler == null
                ? task
                : () -> {
                    try {
                        task.run();
                    } catch (Throwable e) {
                        handler.accept(e);
                    }
                };
    }

    /** Opens a connection by the given means. A loop on virtual time brings connections of its own. */
    protected CompletableFuture<Channel> connect(URI url, Function<URI, CompletableFuture<Channel>> socket) {
        return socket.apply(url);
    }

    public Future<?> schedule(Duration delay, Runnable task) {
        try {
            return thread.schedule(guarded(task), delay.toNanos(), NANOSECONDS);
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.failedFuture(closed);
        }
    }

    /** Closes the sockets and runs the tasks already queued, in either order, and waits briefly for the thread to end. */
    @Override
    public void close() {
        group.shutdownGracefully(0, 1, SECONDS);
        if (!isCurrent()) {
            group.terminationFuture().awaitUninterruptibly(2, SECONDS);
        }
    }
}
