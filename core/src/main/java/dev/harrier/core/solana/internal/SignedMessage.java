package dev.harrier.core.solana.internal;

import java.util.List;

/** A transaction as it travels: a message and one 64-byte signature for each of its signers. */
public record SignedMessage(List<byte[]> signatures, Message message) {}
