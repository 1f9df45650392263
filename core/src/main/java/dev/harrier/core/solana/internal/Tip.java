package dev.harrier.core.solana.internal;

import dev.harrier.core.solana.Address;

/** A transfer that pays a landing service. It is a transaction's last instruction, so one that fails pays none. */
public record Tip(long lamports, Address recipient) {}
