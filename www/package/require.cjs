// What `require("saddlescope")` gives. The build puts saddlescope.js in front of it, which sets the global.
module.exports = { ...globalThis.Saddlescope };
