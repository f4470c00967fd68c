// What `require("saddlescope")` gives. The build puts saddlescope.js in front of it, which sets the global.
exports.solve = globalThis.Saddlescope.solve;
exports.minimax = globalThis.Saddlescope.minimax;
