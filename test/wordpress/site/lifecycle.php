<?php
/** Takes one step in the plugin's life with WordPress's own functions. Usage: lifecycle.php ROOT STEP [ZIP] */

list( , $test_root, $test_step, $test_zip ) = $argv + array( 3 => null );
$_SERVER['HTTP_HOST']   = '127.0.0.1';
$_SERVER['REQUEST_URI'] = '/';
require "$test_root/wp-load.php";
require_once ABSPATH . 'wp-admin/includes/admin.php';
require_once ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';
const TEST_PLUGIN = 'comment-elements/comment-elements.php';

function test_on_each_site( $task ) {
	if ( ! is_multisite() ) {
		return array( $task() );
	}
	$results = array();
	foreach ( get_sites( array( 'fields' => 'ids' ) ) as $site ) {
		switch_to_blog( $site );
		$results[] = $task();
		restore_current_blog();
	}
	return $results;
}

function test_post_as( $email ) {
	$id = wp_insert_comment( array( 'comment_post_ID' => 1, 'comment_author_email' => $email ) );
	do_action( 'comment_elements_posted', get_comment( $id ) );
}

function test_take_step( $step, $zip ) {
	global $wpdb;
	switch ( $step ) {
		case 'makeNetwork':
			require_once ABSPATH . 'wp-admin/includes/upgrade.php';
			foreach ( $wpdb->tables( 'ms_global' ) as $table => $name ) {
				$wpdb->$table = $name;
			}
			install_network();
			populate_network( 1, '127.0.0.1', 'admin@example.com', 'Sample network' );
			return touch( ABSPATH . 'is-network' );
		case 'addSite':
			return wp_insert_site( array( 'domain' => '127.0.0.1', 'path' => '/second/' ) );
		case 'install':
			return ( new Plugin_Upgrader( new Automatic_Upgrader_Skin() ) )->install( $zip, array( 'overwrite_package' => true ) );
		case 'activate':
			return activate_plugin( TEST_PLUGIN, '', is_multisite() ) ?? true;
		case 'configure':
			return test_on_each_site( fn() => update_option( 'comment_elements', json_decode( file_get_contents( $zip ), true ) ) );
		case 'use':
			return test_on_each_site(
				function () {
					add_filter( 'comment_elements_attributes', fn( $attributes ) => $attributes + array( 'editable' => true, 'notify' => true, 'likes' => true ) );
					$_POST = array( 'comment_elements_secret' => str_repeat( 'a', 32 ), 'comment_elements_notify' => '1' );
					test_post_as( 'asked@example.com' );
					do_action( 'comment_elements_send_mails' );
					test_post_as( 'waiting@example.com' );
					CommentElements\Likes\LikeStore::set( get_comment( wp_insert_comment( array( 'comment_post_ID' => 1 ) ) ), '1 user 1', true );
					CommentElements\Order\Pins::set( get_comment( 1 ), true );
					CommentElements\Pictures\Folder::prepare();
					$picture = array( 'file' => CommentElements\Pictures\Folder::newName( 'image/png' ), 'width' => 1, 'height' => 1, 'description' => '' );
					touch( CommentElements\Pictures\Folder::pathOf( $picture['file'] ) );
					CommentElements\Pictures\PictureMeta::add( get_comment( 1 ), array( $picture ) );
					// As version 0.2 leaves one at an update.
					wp_schedule_single_event( time(), 'comment_elements_reply', array( 1 ) );
					return CommentElements\Settings::get( 'extras' );
				}
			);
		case 'tables':
			return array_map( fn( $name ) => preg_replace( '/^wp_(\d+_)?/', '', $name ), $wpdb->get_col( "SHOW TABLES LIKE '%comment_elements%'" ) );
		case 'pulses':
			return test_on_each_site( fn() => count( glob( wp_get_upload_dir()['basedir'] . '/comment-elements/*.json' ) ) );
		case 'pictures':
			return test_on_each_site( fn() => count( glob( wp_get_upload_dir()['basedir'] . '/comment-elements-pictures/*' ) ) );
		case 'version':
			return get_plugins()[ TEST_PLUGIN ]['Version'] ?? null;
		case 'events':
			return test_on_each_site( fn() => test_control( array( 'do' => 'events' ) ) );
		case 'deactivate':
			return deactivate_plugins( TEST_PLUGIN ) ?? true;
		case 'delete':
			return delete_plugins( array( TEST_PLUGIN ) );
		case 'leftovers':
			return test_on_each_site( fn() => test_control( array( 'do' => 'leftovers' ) ) );
	}
}

ob_start();
$test_result = test_take_step( $test_step, $test_zip );
ob_end_clean();
echo wp_json_encode( $test_result );
