migrate((db) => {
  const dao = new Dao(db);
  const field = (type) => (name) => ({ name, type });
  dao.saveCollection(new Collection({
    name: "item",
    type: "base",
    listRule: "",
    schema: [field("text")("title"), ...["number", "price", "stock", "category"].map(field("number"))],
    indexes: ["create unique index item_number on item (number)"],
  }));
  dao.saveCollection(new Collection({
    name: "note",
    type: "base",
    listRule: "",
    createRule: "",
    schema: ["author", "words"].map(field("text")),
  }));

  // No request log.
  const settings = dao.findSettings();
  settings.logs.maxDays = 0;
  dao.saveSettings(settings);
});
