// The colour image's lighting, for both paths. Directions are in view space, and light is linear.

uniform vec3 camtex_toLight, camtex_up, camtex_lightColor, camtex_ambient;

// Takes and gives sRGB.
vec3 camtex_light(vec3 albedo, vec3 normal) {
  normal *= inversesqrt(max(dot(normal, normal), 1e-12));
  // More ambient light from the sky and from the viewer's side keeps shapes readable in shadow.
  vec3 ambient = camtex_ambient * (0.8 + 0.3 * dot(normal, camtex_up) + 0.2 * normal.z);
  float diffuse = max(dot(normal, camtex_toLight), 0.0);
  float gloss = 0.1 * pow(max(dot(normal, normalize(camtex_toLight + vec3(0.0, 0.0, 1.001))), 1e-3), 40.0);
  vec3 surface = pow(max(albedo, 1e-6), vec3(2.2));
  return pow(max(surface * ambient + (surface + gloss) * diffuse * camtex_lightColor, 1e-12), vec3(1.0 / 2.2));
}
