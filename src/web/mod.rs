//! The browser's side: the DOM, the canvases, and the exports that the script in `www/element` calls.
//!
//! That script owns every listener, observer and timer. Rust holds no callback, so freeing a widget frees all its
//! memory.

mod canvas;
mod canvas_cache;
mod clock;
mod dom;
mod event;
mod first_picture;
mod font;
mod lab;
mod minimax;
mod panic;
mod root_cache;
mod share;
mod solver;
mod widget;
mod worker_scene;
