<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Network;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- WP_Filesystem replaces no file atomically.

/** Keeps pulses as static files in the uploads folder, which a web server sends without PHP. */
final class PulseFile
{
    private const FOLDER = '/comment-elements';

    public static function isWanted(): bool
    {
        $uploads = wp_get_upload_dir();
        // Uploads on a storage service are slow to replace, and are on another origin.
        $isLocal = !wp_is_stream($uploads['basedir'])
            && wp_parse_url($uploads['baseurl'], PHP_URL_HOST) === wp_parse_url(home_url(), PHP_URL_HOST);

        /**
         * Filters whether pulses are static files. Return `false` if several servers do not share the uploads folder.
         *
         * @param bool $isLocal
         */
        return (bool) apply_filters('comment_elements_pulse_files', $isLocal);
    }

    /** A URL template for the widget. It has no host, so CDN plugins are less likely to rewrite it. */
    public static function urlTemplate(): string
    {
        return wp_make_link_relative(wp_get_upload_dir()['baseurl']) . self::FOLDER . '/{name}.json?t={time}';
    }

    public static function areAny(): bool
    {
        return (bool) array_filter(self::localFolders(), 'is_dir');
    }

    /** Whether the file has these values at its start. */
    public static function startsWith(string $name, array $head): bool
    {
        $start = rtrim(wp_json_encode($head), '}') . ',';
        return @file_get_contents(self::pathOf($name), false, null, 0, strlen($start)) === $start;
    }

    /** Writes atomically, so a reader never gets a partial document. A file that cannot be replaced is removed. */
    public static function write(string $name, array $document): bool
    {
        $folder = self::folder();
        // The index file prevents a directory listing, which would reveal the pulses' names.
        $isReady = is_file("$folder/index.html") || (wp_mkdir_p($folder) && @touch("$folder/index.html"));
        $draft = "$folder/" . Secrets::random() . '.tmp';
        $json = wp_json_encode($document);
        $isWritten = $isReady && @file_put_contents($draft, $json) === strlen($json);
        // The same permissions as an upload, so that the web server may read the file.
        $isWritten = $isWritten && @chmod($draft, fileperms($folder) & 0666) && @rename($draft, self::pathOf($name));
        if (!$isWritten) {
            @unlink($draft);
            self::remove($name);
        }
        self::removeFrom(array_diff(self::localFolders(), [$folder]), $name);
        return $isWritten;
    }

    public static function remove(string $name): void
    {
        self::removeFrom(self::localFolders(), $name);
    }

    public static function onSiteChange(\WP_Site $site): void
    {
        if ($site->archived || $site->spam || $site->deleted) {
            switch_to_blog($site->id);
            self::removeAll();
            restore_current_blog();
        }
    }

    /** Removes the files, as nothing would keep them current. After reactivation, each rendered page writes its own again. */
    public static function onDeactivation($isNetworkWide): void
    {
        Network::onEachSite((bool) $isNetworkWide, [self::class, 'removeAll']);
    }

    public static function removeAll(): void
    {
        foreach (self::localFolders() as $folder) {
            foreach (array_diff(@scandir($folder) ?: [], ['.', '..']) as $file) {
                @unlink("$folder/$file");
            }
            @rmdir($folder);
        }
    }

    /** In a folder that has become read-only, the file can still be overwritten with `null`, which the widget treats as missing. */
    private static function removeFrom(array $folders, string $name): void
    {
        foreach ($folders as $folder) {
            $path = "$folder/$name.json";
            if (is_file($path) && !@unlink($path)) {
                @file_put_contents($path, 'null');
            }
        }
    }

    /** @return string[] The folders that may have pulse files: the current one, and the one from before any `upload_dir` filter. */
    private static function localFolders(): array
    {
        $unfiltered = null;
        $watch = static function ($uploads) use (&$unfiltered) {
            $unfiltered = $uploads['basedir'] . self::FOLDER;
            return $uploads;
        };
        add_filter('upload_dir', $watch, PHP_INT_MIN);
        $current = self::folder();
        remove_filter('upload_dir', $watch, PHP_INT_MIN);
        $isStream = wp_is_stream($current) && !self::isWanted();
        return array_unique(array_filter([$isStream ? null : $current, $unfiltered]));
    }

    private static function folder(): string
    {
        return wp_get_upload_dir()['basedir'] . self::FOLDER;
    }

    private static function pathOf(string $name): string
    {
        return self::folder() . "/$name.json";
    }
}
