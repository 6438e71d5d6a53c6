package dev.underway.tools.report.plot;

/** Says what each line of a figure is. */
final class Legend {
  private final Markup keys = new Markup();

  void add(String style, String name) {
    keys.add("<span class=\"key\"><i class=\"{}\"></i>{}</span>", style, name);
  }

  Markup figure(String title, String remark, Markup picture) {
    return new Markup()
        .add(
            "<figure><figcaption><b>{}</b><span>{}</span>{}</figcaption>\n{}</figure>\n",
            title,
            remark,
            keys,
            picture);
  }
}
