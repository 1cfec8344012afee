// The colour image's lighting, on both rendering paths. It is there to make shapes easy to read, and does not try to
// match Unity's. Directions are in view space, and the light's colours are linear.

#ifdef OUT_COLOR
uniform vec3 camtex_toLight, camtex_up, camtex_lightColor, camtex_ambient;

// Takes and gives sRGB. Each max() keeps an argument above 0, where pow and inversesqrt are defined.
vec3 camtex_light(vec3 albedo, vec3 normal) {
  normal *= inversesqrt(max(dot(normal, normal), 1e-12));

  // More ambient light from above and from the viewer's side keeps shapes readable in shadow.
  vec3 ambient = camtex_ambient * (0.8 + 0.3 * dot(normal, camtex_up) + 0.2 * normal.z);
  float diffuse = max(dot(normal, camtex_toLight), 0.0);

  // Blinn-Phong, for a distant viewer. The 1.001 keeps the sum from being zero for a light that shines at the camera.
  vec3 halfway = normalize(camtex_toLight + vec3(0.0, 0.0, 1.001));
  float specular = 0.1 * pow(max(dot(normal, halfway), 1e-3), 40.0);

  vec3 linearAlbedo = pow(max(albedo, 1e-6), vec3(2.2));
  vec3 linearColor = linearAlbedo * ambient + (linearAlbedo + specular) * diffuse * camtex_lightColor;
  return pow(max(linearColor, 1e-12), vec3(1.0 / 2.2));
}
#endif
