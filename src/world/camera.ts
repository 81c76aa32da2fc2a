export const RADIANS = Math.PI / 180;

export class Camera {
  readonly origin = new Float64Array(3);
  /** In degrees: pitch (positive downwards), yaw (anticlockwise from +X) and roll (right side down). */
  readonly angles = new Float64Array(3);
  /** In degrees across the picture. Pixels are square. */
  fieldOfView = 90;

  static at(x: number, y: number, z: number, pitch = 0, yaw = 0): Camera {
    const camera = new Camera();
    camera.origin.set([x, y, z]);
    camera.angles.set([pitch, yaw]);
    return camera;
  }

  copyFrom(other: Camera): this {
    this.origin.set(other.origin);
    this.angles.set(other.angles);
    this.fieldOfView = other.fieldOfView;
    return this;
  }
}

/** Writes the forward, right and up vectors of pitch, yaw and roll, one after another. */
export function anglesToAxes(dst: Float64Array, angles: ArrayLike<number>): void {
  const sinPitch = Math.sin(angles[0] * RADIANS);
  const cosPitch = Math.cos(angles[0] * RADIANS);
  const sinYaw = Math.sin(angles[1] * RADIANS);
  const cosYaw = Math.cos(angles[1] * RADIANS);
  const sinRoll = Math.sin(angles[2] * RADIANS);
  const cosRoll = Math.cos(angles[2] * RADIANS);
  dst[0] = cosPitch * cosYaw;
  dst[1] = cosPitch * sinYaw;
  dst[2] = -sinPitch;
  dst[3] = cosRoll * sinYaw - sinRoll * sinPitch * cosYaw;
  dst[4] = -cosRoll * cosYaw - sinRoll * sinPitch * sinYaw;
  dst[5] = -sinRoll * cosPitch;
  dst[6] = sinRoll * sinYaw + cosRoll * sinPitch * cosYaw;
  dst[7] = -sinRoll * cosYaw + cosRoll * sinPitch * sinYaw;
  dst[8] = cosRoll * cosPitch;
}
