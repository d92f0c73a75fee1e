# The same workloads in Godot 3. Each prints samples: of one spawn, or of one whole frame.
extends SceneTree

var workload = OS.get_environment("WORKLOAD")
var frame = 0
var last = 0

func compile(source):
	var script = GDScript.new()
	script.source_code = source
	script.reload()
	return script

func mover():
	return compile("extends Node\nexport var velocity = Vector3()\nonready var actor = get_parent()\nfunc _process(delta):\n\tactor.translation += velocity * delta\n")

func part(actor, node, script = null):
	if script:
		node.set_script(script)
	actor.add_child(node)
	node.owner = actor
	return node

func pack(actor):
	var scene = PackedScene.new()
	scene.pack(actor)
	actor.free()
	return scene

func spawn():
	var actor = Spatial.new()
	part(actor, MeshInstance.new()).mesh = CubeMesh.new()
	part(actor, Node.new(), mover()).velocity = Vector3(1, 0, 0)
	part(actor, Node.new(), compile("extends Node\nexport var points = 100\nexport var team = ''\n")).points = 1
	var scene = pack(actor)
	for _round in range(7):
		var level = Spatial.new()
		root.add_child(level)
		var started = OS.get_ticks_usec()
		for index in range(10000):
			var spawned = scene.instance()
			spawned.translation = Vector3(index, 0, 0)
			spawned.name = str(index)
			level.add_child(spawned)
		print("microseconds ", (OS.get_ticks_usec() - started) / 10000.0)
		level.free()

func tick():
	var actor = Spatial.new()
	part(actor, Node.new(), mover()).velocity = Vector3(1, 0, 0)
	var scene = pack(actor)
	# In groups, since Godot checks each new child's name against all its siblings.
	for _group in range(400):
		var parent = Spatial.new()
		root.add_child(parent)
		for _index in range(250):
			parent.add_child(scene.instance())

func particles():
	var rain = CPUParticles.new()
	rain.amount = 200000
	rain.lifetime = 2
	rain.initial_velocity = 5
	rain.spread = 45
	rain.damping = 0.5
	rain.color_ramp = Gradient.new()
	root.add_child(rain)

func solid(body, place, shape):
	var collider = CollisionShape.new()
	collider.shape = shape
	body.add_child(collider)
	body.translation = place
	root.add_child(body)
	return body

func box(body, place, extents):
	var shape = BoxShape.new()
	shape.extents = extents
	return solid(body, place, shape)

func crowd(script, count, shape):
	var members = []
	var columns = int(ceil(sqrt(count)))
	for index in range(count):
		var place = Vector3(7 + index % columns * 86.0 / columns, 2.2, 7 + index / columns * 86.0 / columns)
		members.append(solid(script.new(), place, shape))
		members[index].heading = place.x * 7 + place.z
	return members

func hill(x, z):
	return Vector3(x, sin(x * 0.14) * cos(z * 0.14), z)

func walkers():
	var corners = PoolVector3Array()
	for cell in range(99 * 99):
		var x = cell % 99
		var z = cell / 99
		corners.append_array([hill(x, z), hill(x + 1, z), hill(x, z + 1), hill(x + 1, z), hill(x + 1, z + 1), hill(x, z + 1)])
	var hills = ConcavePolygonShape.new()
	hills.set_faces(corners)
	solid(StaticBody.new(), Vector3(), hills)
	var capsule = CapsuleShape.new()
	capsule.radius = 0.4
	var script = compile("""extends KinematicBody
var heading = 0.0
var fall = 0.0
func _physics_process(delta):
	heading += 1.5 * delta
	fall = move_and_slide_with_snap(Vector3(3 * cos(heading), fall - 9.81 * delta, 3 * sin(heading)), Vector3(0, -0.35, 0), Vector3.UP).y
""")
	for walker in crowd(script, 500, capsule):
		walker.get_child(0).rotate_x(PI / 2)

func triggers():
	var ball = SphereShape.new()
	ball.radius = 0.3
	crowd(compile("""extends Area
var heading = 0.0
func _physics_process(delta):
	heading += delta
	translation += Vector3(cos(heading), 0, sin(heading)) * delta
"""), 10000, ball)

func boxes():
	box(StaticBody.new(), Vector3(0, -0.5, 0), Vector3(100, 0.5, 100))
	for index in range(2000):
		box(RigidBody.new(), Vector3(index / 5 % 20 * 2, 0.5 + index % 5, index / 100 * 2), Vector3(0.5, 0.5, 0.5)).can_sleep = false

func _idle(_delta):
	frame += 1
	if frame == 1:
		call(workload)
	var now = OS.get_ticks_usec()
	if frame > 130:
		print("microseconds ", now - last)
	last = OS.get_ticks_usec()
	if frame > 230 or workload == "spawn":
		quit()
