package dev.harrier.testbed;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.harrier.core.pump.internal.BondingCurve;
import dev.harrier.core.pump.internal.Coin;
import dev.harrier.core.pump.internal.FeeConfig;
import dev.harrier.core.pump.internal.FeeSchedule;
import dev.harrier.core.pump.internal.Global;
import dev.harrier.core.pump.internal.Pump;
import dev.harrier.core.pump.internal.SellOrder;
import dev.harrier.core.pumpswap.internal.Pool;
import dev.harrier.core.pumpswap.internal.PoolFeeSchedule;
import dev.harrier.core.pumpswap.internal.PoolReserves;
import dev.harrier.core.pumpswap.internal.PoolSale;
import dev.harrier.core.pumpswap.internal.PumpSwap;
import dev.harrier.core.solana.Address;
import dev.harrier.core.solana.Keypair;
import dev.harrier.core.solana.internal.Base58;
import dev.harrier.core.solana.internal.ByteWriter;
import dev.harrier.core.solana.internal.Ed25519Signer;
import dev.harrier.core.solana.internal.Instruction;
import dev.harrier.core.solana.internal.LittleEndian;
import dev.harrier.core.solana.internal.Message;
import dev.harrier.core.solana.internal.Programs;
import dev.harrier.core.solana.internal.SignedMessage;
import dev.harrier.core.solana.internal.WireFormat;
import dev.harrier.simulator.internal.Simulator;
import dev.harrier.simulator.internal.chain.Keys;
import dev.harrier.simulator.internal.chain.Ledger;
import dev.harrier.simulator.internal.program.PoolInstructions;
import dev.harrier.simulator.internal.program.ProgramSettings;
import dev.harrier.simulator.internal.program.TokenAccount;
import dev.harrier.simulator.internal.program.Variant;
import dev.harrier.streams.geyser.proto.SubscribeUpdateAccountInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A loopback provider whose ledger is executed by Pump.fun's own programs. What is done here goes out over the {@link
 * #simulator}'s Geyser and WebSocket, and its RPC answers from the programs' accounts. Slots pass only when told to.
 * Use it from one thread.
 */
public final class TestBed implements AutoCloseable {
    public static final long SOL = 1_000_000_000;
    /** What a wallet pays once, with its first trade, for the account that counts its volume. */
    public static final long VOLUME_ACCOUNT_RENT = 1_346_200;

    private static final long SLOT_MILLIS = 200;
    private static final int MAX_UNITS = 1_400_000;
    private static final FeeSchedule.Recipients ORDINARY = new FeeSchedule.Recipients(
            ProgramSettings.FEE_RECIPIENTS.get(0), ProgramSettings.BUYBACK_RECIPIENTS.get(0));
    private static final FeeSchedule.Recipients RESERVED = new FeeSchedule.Recipients(
            ProgramSettings.RESERVED_RECIPIENTS.get(0), ProgramSettings.BUYBACK_RECIPIENTS.get(0));

    /** Keys come from it, so that every run derives the same addresses and uses the same compute units. */
    private final Random random = new Random(1);

    private final Keypair admin = keypair();
    private final LiteSvm svm;
    private final Simulator simulator;
    private final ProgramBank bank;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private int transactions;

    private TestBed(Simulator.Options options) throws IOException {
        List<SubscribeUpdateAccountInfo> genesis = Genesis.accounts(admin.address());
        LiteSvm started = new LiteSvm();
        svm = started;
        try {
            List<ProgramBank> made = new ArrayList<>();
            simulator = Simulator.start(options.bank(ledger -> {
                made.add(new ProgramBank(ledger, started));
                return made.get(0);
            }));
            bank = made.get(0);
            genesis.forEach(bank::setAccount);
        } catch (RuntimeException e) {
            started.close();
            throw e;
        }
    }

    /** Skips the test, or fails it in CI, without Node, LiteSVM, the programs or the mainnet captures. */
    public static TestBed start() throws IOException {
        return start(new Simulator.Options());
    }

    public static TestBed start(Simulator.Options options) throws IOException {
        return new TestBed(options);
    }

    /** For its URLs, providers and faults. Its market's launches and trades do not reach the programs. */
    public Simulator simulator() {
        return simulator;
    }

    public void nextSlot() {
        simulator.market().nextSlot();
    }

    /** From now on a slot passes every 200 ms, as on mainnet. */
    public void keepTime() {
        clock.scheduleAtFixedRate(this::nextSlot, 0, SLOT_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** A new wallet. */
    public Keypair wallet(long lamports) {
        Keypair wallet = keypair();
        fund(wallet.address(), lamports);
        return wallet;
    }

    /** Sets a wallet's balance. */
    public void fund(Address wallet, long lamports) {
        setAccount(Ledger.account(wallet, Programs.SYSTEM, lamports, new byte[0]));
    }

    public Coin launch(String name, CoinKind kind) {
        return launch(name, kind, 0);
    }

    /** @param creatorBudget what the creator spends in the same transaction */
    public Coin launch(String name, CoinKind kind, long creatorBudget) {
        Keypair creator = wallet(creatorBudget + SOL);
        Keypair mint = keypair();
        Coin plain = coin(mint.address(), creator.address(), kind == CoinKind.TOKEN ? kind : CoinKind.TOKEN_2022);
        List<Instruction> instructions =
                new ArrayList<>(List.of(PumpInstructions.create(plain, name, kind == CoinKind.HOLDER_REWARD)));
        if (creatorBudget > 0) {
            instructions.addAll(buyInstructions(plain, creator.address(), creatorBudget));
        }
        Coin coin = coin(mint.address(), creator.address(), kind);
        bank.execute(
                        sign(instructions, creator, mint),
                        launch -> coin.spillsOver() ? launch : CoinFlags.set(launch, coin))
                .orThrow();
        return current(coin);
    }

    /** A stranger spends a budget, fees included. Returns the stranger, who can then sell. */
    public Keypair buy(Coin coin, long budget) {
        Keypair stranger = wallet(budget + SOL);
        execute(buyInstructions(current(coin), stranger.address(), budget), stranger)
                .orThrow();
        return stranger;
    }

    /** A stranger buys exactly what the curve has left, which completes it. Returns the stranger. */
    public Keypair buyOut(Coin coin) {
        Keypair stranger = wallet(1_000 * SOL);
        Variant variant = coin.cashback() ? Variant.BUY_TOKENS_V2 : Variant.BUY_TOKENS_V3;
        Instruction buy = PumpInstructions.trade(
                variant,
                current(coin),
                stranger.address(),
                recipients(coin),
                curve(coin).realTokenReserves(),
                999 * SOL);
        execute(List.of(PumpInstructions.createTokenAccount(stranger.address(), coin), buy), stranger)
                .orThrow();
        return stranger;
    }

    /** Sells on the curve, at any price. */
    public Execution sell(Coin coin, Keypair holder, long tokens) {
        Variant variant = coin.cashback() ? Variant.SELL_V2 : Variant.SELL_V3;
        return execute(
                List.of(PumpInstructions.trade(variant, current(coin), holder.address(), recipients(coin), tokens, 0)),
                holder);
    }

    /** Pump.fun hands the coin to a new creator. Returns the coin as it then is. */
    public Coin changeCreator(Coin coin) {
        Coin before = current(coin);
        // The program wants the old creator paid first.
        Instruction sweep = PumpInstructions.sweepCreatorFee(before, admin.address());
        Instruction change = PumpInstructions.changeCreator(
                before, admin.address(), keypair().address());
        execute(List.of(sweep, change), admin).orThrow();
        return current(coin);
    }

    /** Moves a coin whose curve is complete to its {@linkplain PumpInstructions#pool pool}, ready for sales. */
    public Execution migrate(Coin coin) {
        Keypair stranger = wallet(SOL);
        for (List<Address> recipients : List.of(ProgramSettings.BUYBACK_RECIPIENTS, ProgramSettings.FEE_RECIPIENTS)) {
            if (account(PumpSwap.wrappedSol(recipients.get(0))) == null) {
                execute(
                                recipients.stream()
                                        .map(owner -> PumpInstructions.createWrappedSol(stranger.address(), owner))
                                        .toList(),
                                stranger)
                        .orThrow();
            }
        }
        Address authority = feeSchedule().global().withdrawAuthority();
        return execute(List.of(PoolInstructions.migrate(coin, stranger.address(), authority)), stranger)
                .orThrow();
    }

    /** A wallet spends a budget on PumpSwap, fees included. */
    public Execution buyInPool(Coin coin, Keypair buyer, long budget) {
        Address user = buyer.address();
        Address wrapped = PumpSwap.wrappedSol(user);
        Instruction syncNative =
                new Instruction(Programs.TOKEN, List.of(Instruction.writable(wrapped)), new byte[] {17});
        return execute(
                List.of(
                        PumpInstructions.createTokenAccount(user, coin),
                        PumpInstructions.createWrappedSol(user, user),
                        Programs.transfer(user, wrapped, budget),
                        syncNative,
                        PoolInstructions.buy(current(coin), user, recipients(coin), budget)),
                buyer);
    }

    /** Sells on PumpSwap, at any price, for WSOL. */
    public Execution sellInPool(Coin coin, Keypair holder, long tokens) {
        Address seller = holder.address();
        return execute(
                List.of(
                        PumpInstructions.createWrappedSol(seller, seller),
                        PoolSale.instruction(current(coin), seller, recipients(coin), new SellOrder(tokens, 0, 0))),
                holder);
    }

    /** Executes a signed transaction as a validator would, in the slot under way. */
    public Execution execute(byte[] transaction) {
        return bank.execute(WireFormat.read(transaction), UnaryOperator.identity());
    }

    /** Signs and executes instructions. The first signer pays. */
    public Execution execute(List<Instruction> instructions, Keypair... signers) {
        return bank.execute(sign(instructions, signers), UnaryOperator.identity());
    }

    /** Runs a transaction, whatever its signatures and its blockhash, and changes nothing. */
    public Execution simulate(byte[] transaction) {
        return bank.simulate(WireFormat.read(transaction));
    }

    public Address blockhash() {
        return bank.blockhash();
    }

    /** Null if it does not exist. */
    public @Nullable SubscribeUpdateAccountInfo account(Address address) {
        return bank.account(address);
    }

    public long lamports(Address address) {
        return bank.balance(address);
    }

    public long tokens(Address owner, Coin coin) {
        return TokenAccount.amount(account(PumpInstructions.tokenAccount(owner, coin)));
    }

    public BondingCurve curve(Coin coin) {
        return BondingCurve.read(data(coin.bondingCurve()));
    }

    public FeeSchedule feeSchedule() {
        return new FeeSchedule(Global.read(data(Pump.GLOBAL)), FeeConfig.read(data(Pump.FEE_CONFIG)));
    }

    public PoolFeeSchedule poolFees() {
        return PoolFeeSchedule.read(data(PumpSwap.GLOBAL_CONFIG), data(PumpSwap.FEE_CONFIG));
    }

    /** From the accounts of the coin's pool. */
    public PoolReserves poolReserves(Coin coin) {
        Pool pool = Pool.read(data(PumpSwap.pool(coin.mint())));
        return pool.reserves(
                TokenAccount.amount(account(pool.poolBaseTokenAccount())),
                TokenAccount.amount(account(pool.poolQuoteTokenAccount())),
                LittleEndian.getLong(data(coin.mint()), CoinFlags.MINT_SUPPLY_AT));
    }

    /** Changes an account without a transaction, so no stream tells of it. */
    public void setAccount(SubscribeUpdateAccountInfo account) {
        bank.setAccount(account);
    }

    /** Changes an account's data as {@link #setAccount} does, through a little-endian buffer. */
    public void edit(Address address, Consumer<ByteBuffer> change) {
        setAccount(edited(existing(address), change));
    }

    static SubscribeUpdateAccountInfo edited(SubscribeUpdateAccountInfo account, Consumer<ByteBuffer> change) {
        byte[] data = account.getData().toByteArray();
        change.accept(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN));
        return account.toBuilder().setData(ByteString.copyFrom(data)).build();
    }

    private SubscribeUpdateAccountInfo existing(Address address) {
        return requireNonNull(account(address), () -> "there is no account " + address);
    }

    private byte[] data(Address address) {
        return existing(address).getData().toByteArray();
    }

    private Coin current(Coin coin) {
        return coin.withCreator(curve(coin).creator());
    }

    private static Coin coin(Address mint, Address creator, CoinKind kind) {
        boolean mayhem = kind == CoinKind.MAYHEM;
        return new Coin(
                mint,
                Pump.bondingCurve(mint),
                kind == CoinKind.TOKEN ? Programs.TOKEN : Programs.TOKEN_2022,
                Programs.ZERO,
                creator,
                mayhem,
                kind == CoinKind.CASHBACK,
                0,
                mayhem ? Coin.MAYHEM_SUPPLY : Coin.STANDARD_SUPPLY);
    }

    private static FeeSchedule.Recipients recipients(Coin coin) {
        return coin.mayhem() ? RESERVED : ORDINARY;
    }

    private static List<Instruction> buyInstructions(Coin coin, Address user, long budget) {
        Variant variant = coin.cashback() ? Variant.BUY_V2 : Variant.BUY_V3;
        return List.of(
                PumpInstructions.createTokenAccount(user, coin),
                PumpInstructions.trade(variant, coin, user, recipients(coin), budget, 1));
    }

    private SignedMessage sign(List<Instruction> instructions, Keypair... signers) {
        // A limit of its own keeps a transaction from being refused as the repeat of a like one.
        List<Instruction> all = new ArrayList<>(List.of(Programs.computeUnitLimit(MAX_UNITS - transactions++)));
        all.addAll(instructions);
        Message message = Message.compile(signers[0].address(), all, blockhash());
        byte[] bytes = WireFormat.write(message);
        List<byte[]> signatures = Stream.of(signers)
                .sorted(Comparator.comparingInt(signer -> message.keys().indexOf(signer.address())))
                .map(signer -> signer.sign(bytes, 0, bytes.length))
                .toList();
        return new SignedMessage(signatures, message);
    }

    /** A key that no wallet here has, as {@code BUYER_KEYPAIR} takes it. */
    public String newSecretKey() {
        byte[] seed = Keys.random(random, Address.LENGTH);
        return Base58.encode(new ByteWriter()
                .bytes(seed)
                .bytes(Ed25519Signer.publicKey(seed))
                .toBytes());
    }

    private Keypair keypair() {
        return Keypair.parse(newSecretKey());
    }

    @Override
    public void close() {
        clock.shutdownNow();
        simulator.close();
        svm.close();
    }
}
