"""Lets the core's objects show as pictures in Jupyter. The drawing code is loaded only when one is shown."""


class Pictured:
    def _repr_svg_(self) -> str:
        from ltviz.draw.notebook import picture

        return picture(self)
