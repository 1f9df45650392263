//! A coin's buy: laid out at its launch, so that a trade leaves only the quote and the signature.

use curve25519_dalek::edwards::CompressedEdwardsY;
use ed25519_dalek::{hazmat, SigningKey, VerifyingKey};
use sha2::{Digest, Sha256, Sha512};

pub type Key = [u8; 32];

pub const PUMP: &str = "6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P";
const ASSOCIATED_TOKEN: &str = "ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL";
const WRAPPED_SOL: &str = "So11111111111111111111111111111111111111112";
const TOKEN: &str = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const BUYBACK_RECIPIENT: &str = "5YxQFdt3Tr9zJLvkFccqXVUwhdTWJQc1fFg2YPbxvxeD";
const GLOBAL: &str = "4wTV1YmiEkRvAtNtsSGPtUrqRYQMe5SKy2uB4Jjaxnjf";
const FEE_CONFIG: &str = "8Wf5TiAheLUqBrKXeYg2JtAFFMWtKdG2BSFgqUcPVwTt";
const EVENT_AUTHORITY: &str = "Ce6TQqeHC9p8KetsN6JsjHK7UTZk7nasjjnr7XxXp9F1";
const COMPUTE_BUDGET: &str = "ComputeBudget111111111111111111111111111111";
const BUY_EXACT_QUOTE_IN_V3: [u8; 8] = 0xe1f7_501e_d5b3_8488_u64.to_be_bytes();

const BUDGET: u64 = 100_000_000;
const COMPUTE_UNITS: u32 = 150_000;
const KEY_COUNT: u8 = 19;
const READ_ONLY_COUNT: u8 = 11;
/// The message follows the count of signatures and the one signature.
const MESSAGE_AT: usize = 65;
const BLOCKHASH_AT: usize = MESSAGE_AT + 4 + 32 * KEY_COUNT as usize;

pub fn key(base58: &str) -> Key {
    let mut key = Key::default();
    bs58::decode(base58).onto(&mut key).expect("an address");
    key
}

pub struct Wallet {
    public: VerifyingKey,
    secret: hazmat::ExpandedSecretKey,
}

impl Wallet {
    pub fn new(seed: &Key) -> Self {
        Self { public: SigningKey::from_bytes(seed).verifying_key(), secret: seed.into() }
    }
}

/// A legacy transaction: the compute limit, the token account and the buy, whose minimum comes last.
pub struct Buy(Vec<u8>);

impl Buy {
    pub fn new(wallet: &Wallet, mint: Key, curve: Key, token_program: Key) -> Self {
        let user = wallet.public.to_bytes();
        let (pump, associated, sol, token) = (key(PUMP), key(ASSOCIATED_TOKEN), key(WRAPPED_SOL), key(TOKEN));
        let coin_account = |owner: &Key| program_address(&[owner, &token_program, &mint], &associated);
        let sol_account = |owner: &Key| program_address(&[owner, &token, &sol], &associated);
        let writable = [
            user,
            curve,
            coin_account(&curve),
            sol_account(&curve),
            coin_account(&user),
            sol_account(&user),
            program_address(&[b"user_volume_accumulator", &user], &pump),
            key(BUYBACK_RECIPIENT),
        ];
        let read_only = [
            key(GLOBAL),
            mint,
            sol,
            token_program,
            token,
            key(FEE_CONFIG),
            Key::default(),
            key(EVENT_AUTHORITY),
            pump,
            associated,
            key(COMPUTE_BUDGET),
        ];

        let mut bytes = vec![0; MESSAGE_AT];
        bytes[0] = 1;
        bytes.extend([1, 0, READ_ONLY_COUNT, KEY_COUNT]);
        bytes.extend(writable.iter().chain(&read_only).flatten());
        bytes.extend(Key::default());
        let instructions: [(u8, &[u8], Vec<u8>); 3] = [
            (18, &[], [&[2][..], &COMPUTE_UNITS.to_le_bytes()].concat()),
            (17, &[0, 4, 0, 9, 14, 11], vec![1]),
            (
                16,
                &[8, 9, 10, 11, 12, 1, 2, 3, 0, 4, 5, 6, 13, 7, 14, 15, 16],
                [BUY_EXACT_QUOTE_IN_V3, BUDGET.to_le_bytes(), [0; 8]].concat(),
            ),
        ];
        bytes.push(instructions.len() as u8);
        for (program, accounts, data) in instructions {
            bytes.extend([program, accounts.len() as u8]);
            bytes.extend(accounts);
            bytes.push(data.len() as u8);
            bytes.extend(data);
        }
        Self(bytes)
    }

    /// With 5% of slippage on this many tokens.
    pub fn sign(&mut self, wallet: &Wallet, blockhash: &Key, tokens: u64) -> &[u8] {
        let minimum_at = self.0.len() - 8;
        self.0[minimum_at..].copy_from_slice(&(tokens / 100 * 95).to_le_bytes());
        self.0[BLOCKHASH_AT..][..32].copy_from_slice(blockhash);
        let signature = hazmat::raw_sign::<Sha512>(&wallet.secret, &self.0[MESSAGE_AT..], &wallet.public);
        self.0[1..MESSAGE_AT].copy_from_slice(&signature.to_bytes());
        &self.0
    }
}

/// What the budget buys at fees of 0.95% and 0.3%.
pub fn quote(virtual_sol: u64, virtual_tokens: u64) -> u64 {
    let net = BUDGET * 10_000 / 10_125;
    let fees = (net * 95).div_ceil(10_000) + (net * 30).div_ceil(10_000);
    let input = u128::from(net.min(BUDGET - fees) - 1);
    (input * u128::from(virtual_tokens) / (u128::from(virtual_sol) + input)) as u64
}

fn program_address(seeds: &[&[u8]], program: &Key) -> Key {
    let mut seeded = Sha256::new();
    seeds.iter().for_each(|seed| seeded.update(seed));
    for bump in (0..=u8::MAX).rev() {
        let hash = seeded.clone().chain_update([bump]).chain_update(program).chain_update("ProgramDerivedAddress");
        let address: Key = hash.finalize().into();
        if CompressedEdwardsY(address).decompress().is_none() {
            return address;
        }
    }
    unreachable!("half of all hashes are off the curve")
}
