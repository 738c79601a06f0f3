<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

/** What the server needs in order to take pictures. */
final class Host
{
    public const TYPE_NAMES = ['image/jpeg' => 'JPEG', 'image/png' => 'PNG', 'image/webp' => 'WebP'];

    public static function register(): void
    {
        add_filter('script_loader_tag', [self::class, 'withholdOffer'], PHP_INT_MIN + 1, 2);
    }

    /** Takes the extra off the widget's tag, as writers would only learn after sending that it does not work. */
    public static function withholdOffer($tag, $handle)
    {
        $isOffered = $handle === 'comment-elements' && is_string($tag) && strpos($tag, ' data-pictures=') !== false;
        return $isOffered && (!self::takesUploads() || self::missingTypes()) ? preg_replace('/ data-pictures="[^"]*"/', '', $tag) : $tag;
    }

    public static function takesUploads(): bool
    {
        return wp_validate_boolean(ini_get('file_uploads'));
    }

    public static function canEncode(string $type): bool
    {
        return wp_image_editor_supports(['mime_type' => $type]);
    }

    /** @return string[] The names of the accepted types that no image editor supports. */
    public static function missingTypes(): array
    {
        return array_values(array_filter(self::TYPE_NAMES, static fn (string $type) => !self::canEncode($type), ARRAY_FILTER_USE_KEY));
    }

    /** One of PHP's limits in bytes, such as `post_max_size`. */
    public static function limit(string $setting): int
    {
        $bytes = (int) wp_convert_hr_to_bytes((string) ini_get($setting));
        return $bytes > 0 ? $bytes : PHP_INT_MAX;
    }
}
