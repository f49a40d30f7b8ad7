// Added to JupyterLite's service worker, which tells a reply about files only by its tab. When two
// notebooks ask at once, one gets the other's reply and its Python dies. So they take turns.
const askTheTab = broadcastOne, turns = new Map();
broadcastOne = async (request, url) => {
  if (!url.pathname.includes("/api/drive")) return askTheTab(request, url);
  const { browsingContextId: tab } = await request.clone().json();
  const turn = turns.get(tab) ?? Promise.resolve();
  const reply = turn.then(() => askTheTab(request, url));
  // A request that is never answered must not hold up the rest for good.
  const givenUp = turn.then(() => new Promise((resolve) => setTimeout(resolve, 30_000)));
  turns.set(tab, Promise.race([reply.catch(() => {}), givenUp]));
  return reply;
};
