//! Five products, each walked step by step with its settings from `examples/`.

mod devices;
mod members;
mod portal;
mod rewards;
mod simple;
