package org.indexwerk.platform.nativeimage;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;
import software.amazon.awssdk.http.auth.aws.crt.internal.signer.DefaultAwsCrtV4aHttpSigner;

/**
 * The AWS SDK names classes of its optional C runtime, which the archive does not use. A native build refuses missing
 * classes, so these take the place of the methods that name them, and act as those do on a JVM without that runtime.
 */
@SuppressWarnings("DoNotCallSuggester") // Only the SDK calls them, and only in a native executable.
final class WithoutAwsCrt {

    private WithoutAwsCrt() {}

    private static UnsupportedOperationException missing(String what) {
        return new UnsupportedOperationException(what + " needs the AWS C runtime, which Indexwerk does not have.");
    }

    @TargetClass(className = "software.amazon.awssdk.http.auth.aws.internal.signer.util.OptionalDependencyLoaderUtil")
    static final class Signers {
        private Signers() {}

        @Substitute
        static DefaultAwsCrtV4aHttpSigner getDefaultAwsCrtV4aHttpSigner() {
            throw missing("A multi-region access point");
        }
    }

    @TargetClass(className = "software.amazon.awssdk.checksums.internal.ChecksumProvider")
    static final class Checksums {
        private Checksums() {}

        @Substitute
        static @Nullable SdkChecksum createCrtCrc32C() {
            return null;
        }

        @Substitute
        static SdkChecksum crc64NvmeCrtImplementation() {
            throw missing("The checksum CRC64NVME");
        }

        @Substitute
        static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
            throw missing("The checksum XXHash");
        }
    }
}
