package twiddle.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class MemoryCapTest {
    @Test
    void catchesAParserThatAllocatesBeforeItRefuses() {
        assertThatThrownBy(() -> MemoryCap.within(
                        () -> ByteBuffer.allocate(MemoryCap.BYTES + 1).get(-1)))
                .hasMessageContaining("the cap is");
    }
}
