name: seekers
modOf: ../../build
plugins:
  - plugins/Seekers/Seekers.csproj
