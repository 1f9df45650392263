//! The benchmark's Rust bot, on Triton's client and one thread. It has no filters, journal,
//! simulation or reconnects, and its fees and threshold are constants, so it is a best case.

mod buy;

use base64::{engine::general_purpose::STANDARD, Engine};
use buy::{Buy, Key, Wallet};
use futures::StreamExt;
use std::{collections::HashMap, env, error::Error, fmt::Write as _, fs, io::Write as _, os::fd::AsFd};
use yellowstone_grpc_client::{ClientTlsConfig, GeyserGrpcClient};
use yellowstone_grpc_proto::{
    prelude::{subscribe_update::UpdateOneof, *},
    tonic::transport::Certificate,
};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// An event is an inner instruction that begins with Anchor's tag and then its own.
const CREATE_EVENT: [u8; 16] = 0xe445a52e51cb9a1d_1b72a94ddeeb6376_u128.to_be_bytes();
const TRADE_EVENT: [u8; 16] = 0xe445a52e51cb9a1d_bddb7fd34ee661ee_u128.to_be_bytes();
const THRESHOLD_LAMPORTS: u64 = 53_333_333_334;
const WINDOW_BYTES: u32 = 1 << 24;

struct Coin {
    mint: String,
    /// None once it has been bought.
    buy: Option<Buy>,
}

struct Bot {
    wallet: Wallet,
    blockhash: Key,
    coins: HashMap<Key, Coin>,
    /// What is to be printed.
    line: String,
}

impl Bot {
    fn launch(&mut self, event: &[u8]) -> std::fmt::Result {
        // The name, the symbol and the URI come first.
        let at = (0..3).fold(16, |at, _| at + 4 + u32::from_le_bytes(field(event, at)) as usize);
        let mint = field(event, at);
        let buy = Buy::new(&self.wallet, mint, field(event, at + 32), field(event, at + 168));
        let coin = Coin { mint: bs58::encode(mint).into_string(), buy: Some(buy) };
        writeln!(self.line, r#"{{"type":"launch","mint":"{}"}}"#, coin.mint)?;
        self.coins.insert(mint, coin);
        Ok(())
    }

    fn trade(&mut self, event: &[u8]) -> std::fmt::Result {
        let Some(Coin { mint, buy }) = self.coins.get_mut(&field::<32>(event, 16)) else { return Ok(()) };
        let (sol, tokens) = (u64::from_le_bytes(field(event, 105)), u64::from_le_bytes(field(event, 113)));
        let Some(mut buy) = buy.take_if(|_| sol >= THRESHOLD_LAMPORTS) else {
            return writeln!(
                self.line,
                r#"{{"type":"update","mint":"{mint}","virtualSolReserves":"{sol}","virtualTokenReserves":"{tokens}"}}"#
            );
        };
        let out = buy::quote(sol, tokens);
        write!(self.line, r#"{{"type":"buy","mint":"{mint}","tokensOut":"{out}","transaction":""#)?;
        STANDARD.encode_string(buy.sign(&self.wallet, &self.blockhash, out), &mut self.line);
        self.line.write_str("\"}\n")
    }
}

fn field<const N: usize>(event: &[u8], at: usize) -> [u8; N] {
    event[at..at + N].try_into().expect("a whole event")
}

/// From `BUYER_KEYPAIR`, a JSON array of bytes.
fn wallet() -> Result<Wallet, Box<dyn Error>> {
    let text = env::var("BUYER_KEYPAIR")?;
    let bytes =
        text.trim_matches(['[', ']']).split(',').map(|byte| byte.trim().parse()).collect::<Result<Vec<u8>, _>>()?;
    Ok(Wallet::new(&field(&bytes, 0)))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let mut bot =
        Bot { wallet: wallet()?, blockhash: Key::default(), coins: HashMap::new(), line: String::with_capacity(4096) };
    let mut builder = GeyserGrpcClient::build_from_shared(env::var("FEED_STAGE_URL")?)?
        .tcp_nodelay(true)
        .initial_stream_window_size(WINDOW_BYTES)
        .initial_connection_window_size(WINDOW_BYTES);
    if let Ok(authority) = env::var("AUTHORITY_PEM") {
        builder =
            builder.tls_config(ClientTlsConfig::new().ca_certificate(Certificate::from_pem(fs::read(authority)?)))?;
    }
    let mut client = builder.connect().await?;
    let pump = SubscribeRequestFilterTransactions {
        vote: Some(false),
        failed: Some(false),
        account_include: vec![buy::PUMP.into()],
        ..Default::default()
    };
    let request = SubscribeRequest {
        transactions: [("pump".into(), pump)].into(),
        blocks_meta: [("blocks".into(), Default::default())].into(),
        commitment: Some(CommitmentLevel::Processed.into()),
        ..Default::default()
    };
    let (_requests, mut updates) = client.subscribe_with_request(Some(request)).await?;
    // Past the standard library's line buffer.
    let mut out = fs::File::from(std::io::stdout().as_fd().try_clone_to_owned()?);
    out.write_all(b"{\"type\":\"ready\"}\n")?;

    if env::var_os("BUSY_POLL").is_some() {
        // A task that is always ready keeps the runtime from sleeping.
        tokio::spawn(async {
            loop {
                tokio::task::yield_now().await;
            }
        });
    }

    while let Some(update) = updates.next().await {
        match update?.update_oneof {
            Some(UpdateOneof::BlockMeta(block)) => bot.blockhash = buy::key(&block.blockhash),
            Some(UpdateOneof::Transaction(update)) => {
                let groups =
                    update.transaction.iter().flat_map(|info| &info.meta).flat_map(|meta| &meta.inner_instructions);
                for event in groups.flat_map(|group| &group.instructions).map(|instruction| &instruction.data) {
                    if event.starts_with(&TRADE_EVENT) {
                        bot.trade(event)?;
                    } else if event.starts_with(&CREATE_EVENT) {
                        bot.launch(event)?;
                    }
                    out.write_all(bot.line.as_bytes())?;
                    bot.line.clear();
                }
            }
            _ => {}
        }
    }
    Ok(())
}
