// PocketBase has no setting for this. All its writes go through the one connection of this pool.
onAfterBootstrap(() => {
  $app.dao().nonconcurrentDB().newQuery("pragma synchronous = full").execute();
});

routerAdd("GET", "/synchronous", (c) => {
  const row = new DynamicModel({ synchronous: 0 });
  $app.dao().nonconcurrentDB().newQuery("pragma synchronous").one(row);
  return c.string(200, "" + row.synchronous);
});
