package dev.harrier.streams;

/**
 * Slots whose data may be missing from a stream, both ends included. Immutable, and safe on any thread.
 *
 * @param fromSlot 0 if the stream broke before it had named a slot
 * @param toSlot the last that may be missing
 * @param cause why the data could not be recovered
 */
public record Gap(long fromSlot, long toSlot, String cause) {}
