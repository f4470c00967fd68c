//! Encodes the messages between a page and its workers as bytes, in the postcard format.
//!
//! Both sides run the same build of this crate, so a message that cannot be decoded is a bug and not bad input.

use serde::Serialize;
use serde::de::DeserializeOwned;

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(message).expect("postcard can encode every message")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the page and its workers encode messages alike")
}
