/** The rules, as a state machine that opens no socket and reads no clock. May change in any release. */
@NullMarked
package dev.harrier.sniper.engine.internal;

import org.jspecify.annotations.NullMarked;
