#!/bin/sh
# Trunk's last step. Packs each wasm, its glue and www/element into one classic script, and adds the rest of
# the site. It needs no Node, so the files of www/element are scripts that share one scope, not modules.
set -eu
out=$TRUNK_STAGING_DIR

# pack BINARY IS_STARTER: prints the script, less its indentation and whole-line comments.
pack() {
  echo '/*! Saddlescope, MIT licence */'
  echo '(function bundle() {"use strict";'
  printf 'const IS_STARTER = %s, PACKED_WASM = "%s";\n' "$2" "$(gzip -9n <"$out/$1_bg.wasm" | base64 | tr -d '\n')"
  # The glue looks for its own address in `document`, which fails in a srcdoc frame. This hides that name.
  echo 'function bindings(document) {'
  {
    cat "$out/$1.js"
    echo 'return wasm_bindgen;}'
    for file in engine theme keys share mount element workers lab main; do cat "www/element/$file.js"; done
  } | sed -e 's/^ *//' -e '/^\/\//d' -e '/^\/\*[^/]*\*\/$/d' -e '/^\/\*\*$/,/\*\/$/d' -e '/^$/d'
  echo '})();'
}
pack saddlescope-web false >"$out/saddlescope.js"
pack saddlescope-starter true >"$out/starter.js"

# The type checker reads the glue's declarations from here.
mkdir -p target
mv "$out/saddlescope-web.d.ts" target/bindings.d.ts
rm "$out"/saddlescope-web* "$out"/saddlescope-starter*

cp static/* www/site/* www/package/*.d.ts "$out"
for page in "$out"/*.html; do
  for part in head navigation footer; do
    sed "/<!-- $part -->/r www/partials/$part.html" "$page" >"$out/page"
    mv "$out/page" "$page"
  done
done
cat "$out/saddlescope.js" www/package/widget.js >"$out/saddlescope-widget.js"
sed "/<script>/r $out/saddlescope.js" www/partials/standalone.html >"$out/saddlescope.html"
