name: gilded
modOf: ../build
