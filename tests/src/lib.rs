//! Menshen's integration tests, in one crate so that they link once.
#![cfg(test)]

mod addresses;
mod admin;
mod announcements;
mod authorizer;
mod bad_input;
mod binaries;
mod captchas;
mod codes;
mod companies;
mod cookies;
mod declarations;
mod deletion;
mod delivery;
mod deployment;
mod factors;
mod faults;
mod invites;
mod limits;
mod links;
mod moving;
mod oidc;
mod pages;
mod passwords;
mod products;
mod profile;
mod providers;
mod qr;
mod races;
mod round_trips;
mod self_service;
mod settings;
mod sign_up;
mod support;
mod targets;
mod tokens;
