// Sends a file to the reader's downloads.

/**
 * @param {string} name
 * @param {Blob} content
 * @returns {string} What to tell the reader.
 */
export function download(name, content) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  // A sandboxed frame may forbid downloads, and a script cannot find out whether it does.
  if (window === top) return `Sent ${name} to your downloads.`;
  return `Asked the browser to save ${name}. If it has not, this frame forbids downloads: open the figure in a tab of its own.`;
}
