package dev.harrier.cli.settings.internal;

import dev.harrier.cli.internal.Parse;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.internal.TipService;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The tip that ends each transaction. */
record TipSettings(long lamports, List<Address> recipients) {
    private static final TipSettings NONE = new TipSettings(0, List.of());

    private record Payee(List<Address> accounts, @Nullable TipService service) {}

    static TipSettings read(SettingReader reader) {
        Long lamports = reader.read(Setting.TIP_LAMPORTS, Parse::lamports);
        Payee payee = reader.read(Setting.TIP_TO, TipSettings::payee);
        if (lamports == null || lamports == 0) {
            return NONE;
        }
        if (payee == null) {
            reader.fault("TIP_LAMPORTS needs TIP_TO: helius, jito or a comma list of addresses");
            return NONE;
        }
        TipService service = payee.service();
        if (service != null && lamports < service.minLamports()) {
            reader.fault("TIP_LAMPORTS is below the " + service.minLamports() + " lamports that "
                    + service.name().toLowerCase(Locale.ROOT) + " asks at least");
        }
        return new TipSettings(lamports, payee.accounts());
    }

    private static Payee payee(String text) {
        for (TipService service : TipService.values()) {
            if (service.name().equalsIgnoreCase(text)) {
                return new Payee(service.accounts(), service);
            }
        }
        try {
            return new Payee(
                    Arrays.stream(text.split("[,;\\s]+")).map(Parse::address).toList(), null);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("expected helius, jito or a comma list of addresses", e);
        }
    }
}
