//! Keeps a panic's message and location for the script, to which a panic is otherwise only the trap "unreachable".

use std::cell::Cell;

use wasm_bindgen::prelude::*;

thread_local! {
    static LAST_PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

#[wasm_bindgen(start, private)]
fn keep_panics() {
    // The hook must not throw the message: it would then never return, and Rust would skip it on every later panic.
    std::panic::set_hook(Box::new(|panic| LAST_PANIC.set(Some(panic.to_string().replace('\n', " ")))));
}

/// The location and message of the last panic, if there has been a panic since the last call.
#[wasm_bindgen(js_name = takePanic)]
pub fn take_panic() -> Option<String> {
    LAST_PANIC.take()
}
