//! The page. The same module runs in its worker, where it only answers messages.

#[cfg(all(target_arch = "wasm32", feature = "page"))]
mod app;

fn main() {
    #[cfg(all(target_arch = "wasm32", feature = "page"))]
    app::start();
    #[cfg(not(target_arch = "wasm32"))]
    println!("Elevatória is a web page: `make run` builds and serves it.");
}
