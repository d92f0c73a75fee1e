name: __Title__
modOf: __Game__
