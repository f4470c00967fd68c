// Runs before anything is painted. The first picture is of the default scene, so a link to another must not show it.
{
  const defaultLink = document.currentScript?.dataset.link;
  const choose = () => {
    const link = location.hash.slice(1);
    document.documentElement.dataset.opens = link === "" || link === defaultLink ? "default" : "link";
  };
  choose();
  addEventListener("hashchange", choose);
}
