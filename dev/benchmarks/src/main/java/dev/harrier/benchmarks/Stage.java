package dev.harrier.benchmarks;

/** A step on the way from a trade to its {@code buy} line, named by the call with which it ends. */
enum Stage {
    WAKE("The kernel delivers the trade, and wakes the loop", "io.netty.channel.epoll.Native", "epollWait", true),
    READ("Netty reads the socket", "DataShortcut", "channelRead", false),
    DEFRAME("HTTP/2 and gRPC frames", "TransactionWalk", "read", false),
    WALK("The protobuf is scanned", "TransactionWalk", "read", true),
    DECODE("Repeats are dropped, and the trade is decoded", "EngineInputs", "scan", true),
    FEED("The feed's lateness, and the input", "Engine", "accept", false),
    MARKET("The curve and the holders", "EntryStrategy", "touched", false),
    DECIDE("Threshold, filters and signals", "EventJson", "writeValuation", false),
    ELIGIBLE("The eligible line", "OrderExecution", "buy", false),
    QUOTE("The quote, and filling in the transaction", "TransactionTemplate", "sign", false),
    SIGN("The signature", "TransactionTemplate", "sign", true),
    LINE("Base64, and the buy line", "JsonView", "tryFlush", false),
    ROOM("Is there room in the pipe?", "LineWriter", "write", false);

    final String description;
    /** The class's name, with or without its package. */
    final String type;

    final String method;
    /** Whether the stage ends when that method returns, and not when it is called. */
    final boolean onReturn;

    Stage(String description, String type, String method, boolean onReturn) {
        this.description = description;
        this.type = type;
        this.method = method;
        this.onReturn = onReturn;
    }
}
