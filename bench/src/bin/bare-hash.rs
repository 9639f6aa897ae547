//! For each line read, hashes it with Argon2id at Menshen's defaults and prints the milliseconds taken.

use std::time::Instant;

use argon2::{Argon2, Block, Params};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let argon2 = Argon2::from(Params::new(19 * 1024, 2, 1, Some(32))?);
    // Kept memory is the quickest way to hash, and so the strictest yardstick.
    let mut memory = vec![Block::new(); argon2.params().block_count()];
    for password in std::io::stdin().lines() {
        let (password, started) = (password?, Instant::now());
        argon2.hash_password_into_with_memory(
            password.as_bytes(),
            &[7; 16],
            &mut [0; 32],
            memory.as_mut_slice(),
        )?;
        println!("{}", started.elapsed().as_secs_f64() * 1000.0);
    }
    Ok(())
}
