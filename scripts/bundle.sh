#!/bin/sh
# Trunk's last step. Packs the wasm, its glue and www/element into one classic script, and adds the rest of
# the site. It needs no Node, so the files of www/element are scripts that share one scope, not modules.
set -eu
out=$TRUNK_STAGING_DIR

{
  echo '/*! Saddlescope, MIT licence */'
  echo '(function bundle() {"use strict";'
  printf 'const PACKED_WASM = "%s";\n' "$(gzip -9n <"$out/saddlescope_bg.wasm" | base64 | tr -d '\n')"
  # The glue looks for its own address in `document`, which fails in a srcdoc frame. This hides that name.
  echo 'function bindings(document) {'
  cat "$out/saddlescope.js"
  echo 'return wasm_bindgen;}'
  for file in engine theme keys mount element main; do cat "www/element/$file.js"; done
  echo '})();'
} | sed -e 's/^ *//' -e '/^\/\//d' -e '/^\/\*[* ].*\*\/$/d' -e '/^\/\*\*$/,/\*\/$/d' -e '/^$/d' >"$out/bundle"

# The type checker reads the glue's declarations from here.
mkdir -p target
mv "$out/saddlescope.d.ts" target/bindings.d.ts
rm -f "$out"/saddlescope_bg.wasm*
mv "$out/bundle" "$out/saddlescope.js"

cp static/* www/site/* "$out"
for page in "$out"/*.html; do
  sed -e '/<!-- navigation -->/r www/partials/navigation.html' -e '/<!-- footer -->/r www/partials/footer.html' \
    "$page" >"$out/page"
  mv "$out/page" "$page"
done
