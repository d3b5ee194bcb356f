//! `cargo xtask bench`.

fn main() -> anyhow::Result<()> {
    bench::run()
}
