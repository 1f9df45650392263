package dev.harrier.outputs.kafka.internal;

import dev.harrier.outputs.delivery.internal.OutputException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The producer's failures in our own words. Its words are never shown, as they may quote a password. */
final class KafkaErrors {
    private KafkaErrors() {}

    static OutputException timeout(KafkaTarget target) {
        boolean plain = target.properties()
                .getOrDefault("security.protocol", "PLAINTEXT")
                .equalsIgnoreCase("PLAINTEXT");
        return OutputException.retryable(
                "no answer from " + target.servers() + " for " + KafkaPublisher.TIMEOUT.toSeconds() + " s."
                        + (plain ? " If the brokers are up and want TLS or SASL, set KAFKA_PROPERTIES." : ""));
    }

    static OutputException noAddress(KafkaTarget target) {
        return OutputException.retryable(
                "no address was found for " + target.servers() + ". Check KAFKA_BOOTSTRAP_SERVERS.");
    }

    static OutputException wantsTls(String server) {
        return OutputException.retryable(
                server + " wants TLS. Set security.protocol to SSL or SASL_SSL in KAFKA_PROPERTIES.");
    }

    static OutputException notABroker(String server) {
        return OutputException.retryable(
                "what answers at " + server + " is not a Kafka broker. Check KAFKA_BOOTSTRAP_SERVERS.");
    }

    static OutputException explain(Throwable thrown, KafkaTarget target) {
        List<Throwable> causes = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Predicate<Class<?>> is = kind -> causes.stream().anyMatch(kind::isInstance);
        Predicate<String> says = pattern -> causes.stream()
                .anyMatch(cause -> String.valueOf(cause.getMessage()).matches("(?s).*(" + pattern + ").*"));
        String message;
        if (is.test(SslAuthenticationException.class)) {
            message = is.test(CertificateException.class)
                    ? "the brokers' TLS certificate is not trusted, or is for another name. Check ssl.truststore.* in KAFKA_PROPERTIES."
                    : "the TLS handshake failed. Check security.protocol and ssl.* in KAFKA_PROPERTIES.";
        } else if (is.test(AuthenticationException.class)) {
            message = "the brokers refused the login. Check sasl.mechanism and sasl.jaas.config in KAFKA_PROPERTIES.";
        } else if (is.test(AuthorizationException.class)) {
            message = "this user may not write to the topic " + target.topic() + ".";
        } else if (is.test(UnknownTopicOrPartitionException.class)) {
            message = "the topic " + target.topic() + " does not exist. Create it, or check KAFKA_TOPIC.";
        } else if (is.test(TimeoutException.class)) {
            return timeout(target);
        } else if (is.test(ConfigException.class) && says.test("bootstrap")) {
            return noAddress(target);
        } else if (says.test("SSL|PEM|[kK]ey ?store|[tT]rust ?store")) {
            message = "a key store or trust store cannot be loaded. Check its type and password in KAFKA_PROPERTIES.";
        } else {
            message = "the producer failed with "
                    + causes.get(causes.size() - 1).getClass().getSimpleName() + ".";
        }
        return OutputException.retryable(message);
    }
}
