<?php
/** An object cache that outlasts the request, in files. The setting `objectCache` names its folder. */

class Test_Lasting_Cache extends WP_Object_Cache {
	private function file( $key, $group ) {
		return test_setting( 'objectCache' ) . '/' . md5( ( $group ?: 'default' ) . " $key" );
	}

	public function get( $key, $group = 'default', $force = false, &$found = null ) {
		$value  = parent::get( $key, $group, $force, $found );
		$stored = $found ? false : @file_get_contents( $this->file( $key, $group ) );
		if ( $stored && parent::set( $key, unserialize( $stored ), $group ) ) {
			return parent::get( $key, $group, $force, $found );
		}
		return $value;
	}

	public function set( $key, $data, $group = 'default', $expire = 0 ) {
		$draft = tempnam( test_setting( 'objectCache' ), 'draft' );
		file_put_contents( $draft, serialize( $data ) );
		rename( $draft, $this->file( $key, $group ) );
		return parent::set( $key, $data, $group, $expire );
	}

	public function delete( $key, $group = 'default', $deprecated = false ) {
		@unlink( $this->file( $key, $group ) );
		return parent::delete( $key, $group );
	}
}

$GLOBALS['wp_object_cache'] = new Test_Lasting_Cache();
wp_using_ext_object_cache( true );
