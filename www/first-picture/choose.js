// The first picture shows the default scene, so it must stay hidden if the address is a link to another scene.
// This script runs before anything is painted, and tells site.css which kind of address the page has.
{
  const defaultLink = document.currentScript?.dataset.link;
  const choose = () => {
    const link = location.hash.slice(1);
    document.documentElement.dataset.opens = link === "" || link === defaultLink ? "default" : "link";
  };
  choose();
  addEventListener("hashchange", choose);
}
