/** The Geyser stream and the selective protobuf walk. May change in any release. */
@NullMarked
package dev.harrier.streams.geyser.internal;

import org.jspecify.annotations.NullMarked;
