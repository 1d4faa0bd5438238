// The pixels of an image, which are premultiplied already.
uniform sampler2D image;

in vec2 coords;
out vec4 fragment;

void main()
{
    fragment = texture(image, coords);
}
