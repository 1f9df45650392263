package dev.harrier.streams.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResumePointTest {
    private final ResumePoint point = new ResumePoint();

    @Test
    void followsTheDataWithAMarginButNeverToBeforeTheStart() {
        assertThat(point.next()).isZero();
        point.listening(1_000);
        point.data(1_010);
        assertThat(point.next()).isEqualTo(1_000);
        point.data(1_100);
        assertThat(point.next()).isEqualTo(1_068);
    }

    @Test
    void doesNotSlideBackWhenReplaysAreCutShort() {
        point.listening(1_000);
        point.data(1_100);
        point.data(point.next());
        assertThat(point.next()).isEqualTo(1_068);
    }

    @Test
    void staysWithAReplayThatLiveDataOvertakes() {
        point.listening(1_000);
        point.data(5_000);
        point.data(1_200);
        point.data(5_001);
        assertThat(point.next()).isEqualTo(1_168);
    }
}
