<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem may need credentials.

/** The pictures' folder in the site's uploads. It is apart from the pulses', which deactivation empties. */
final class Folder
{
    /** The accepted types, with their extensions. */
    public const TYPES = ['image/jpeg' => 'jpg', 'image/png' => 'png', 'image/webp' => 'webp'];
    private const PATH = '/comment-elements-pictures';
    private const NAME = '/^[0-9a-f]{24}\.(jpg|png|webp)$/D';

    public static function newName(string $type): string
    {
        return Secrets::random() . '.' . self::TYPES[$type];
    }

    /** @param mixed $name From the database, which an import or another plugin can write to. */
    public static function isOwnName($name): bool
    {
        return is_string($name) && preg_match(self::NAME, $name);
    }

    public static function path(): string
    {
        return wp_get_upload_dir()['basedir'] . self::PATH;
    }

    public static function pathOf(string $name): string
    {
        return self::path() . "/$name";
    }

    public static function urlOf(string $name): string
    {
        $url = wp_get_upload_dir()['baseurl'] . self::PATH . "/$name";
        return is_ssl() ? set_url_scheme($url, 'https') : $url;
    }

    /** Creates the folder, with an index file that prevents a directory listing. Returns whether both exist. */
    public static function prepare(): bool
    {
        $index = self::pathOf('index.html');
        return is_file($index) || (wp_mkdir_p(self::path()) && @file_put_contents($index, '') !== false);
    }

    /** Returns whether all the files are gone. */
    public static function remove(array $names): bool
    {
        $paths = array_map([self::class, 'pathOf'], array_filter($names, [self::class, 'isOwnName']));
        return !array_filter($paths, static fn (string $path): bool => !@unlink($path) && file_exists($path));
    }

    public static function removeAll(): void
    {
        // The index stays for as long as it has a picture to hide.
        if (self::remove(@scandir(self::path()) ?: [])) {
            @unlink(self::pathOf('index.html'));
            @rmdir(self::path());
        }
    }
}
