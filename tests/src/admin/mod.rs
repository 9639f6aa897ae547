//! Administration, bans, recovery and events.

mod bans;
mod commands;
mod events;
mod guards;
mod recovery;
mod statistics;
mod users;
