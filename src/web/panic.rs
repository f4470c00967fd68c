//! Keeps a panic's message and place for the script, which is otherwise told only "unreachable".

use std::cell::Cell;

use wasm_bindgen::prelude::*;

thread_local! {
    static LAST_PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

#[wasm_bindgen(start, private)]
fn keep_panics() {
    // A hook that threw the message would never return, and Rust would then skip it on every later panic.
    std::panic::set_hook(Box::new(|panic| LAST_PANIC.set(Some(panic.to_string().replace('\n', " ")))));
}

/// The place and message of the last panic, if there has been one since this was last asked.
#[wasm_bindgen(js_name = takePanic)]
pub fn take_panic() -> Option<String> {
    LAST_PANIC.take()
}
